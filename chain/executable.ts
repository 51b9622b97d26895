// Packs Node, the driver and bin/lib into one executable.
import { chmodSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { digest } from "../cmd/digest.ts";
import { Failure } from "../cmd/failure.ts";
import { createArchive } from "../cmd/install/archive.ts";
import { bundle } from "./bundle.ts";
import { paths } from "./paths.ts";

// pkg's command line passes on neither assets nor the local Node, so its modules are called directly.
const load = createRequire(import.meta.url);
type Pack = (
  entryPoint: string,
  options: { useLocalNode: true; targets: object[]; seaConfig: object },
) => Promise<void>;

/** Node's mark of an executable that has a script injected. pkg reports no failure, so this is the only sign. */
const injectedMark = "fce680ab2cc467b6e072b8b5df1996b2:1";

export async function packExecutable(): Promise<void> {
  const work = paths.packing;
  const file = (name: string) => join(work, name);
  rmSync(work, { recursive: true, force: true });
  mkdirSync(file("tmp"), { recursive: true });
  const archive = createArchive(paths.lib);
  writeFileSync(file("archive"), archive);
  writeFileSync(file("version"), digest(archive).slice(0, 20));
  writeFileSync(file("main.cjs"), await bundle("cmd/single.ts"));

  // pkg runs "npx postject" from a temporary folder, which must lie in the project for npx to find it.
  process.env.TMPDIR = file("tmp");
  const { default: pack } = load("@yao-pkg/pkg/lib-es5/sea.js") as { default: Pack };
  const { log } = load("@yao-pkg/pkg/lib-es5/log.js") as { log: { info: () => void } };
  log.info = () => {}; // the chain shows its own progress
  const seaConfig = {
    disableExperimentalSEAWarning: true,
    useSnapshot: false,
    useCodeCache: true, // valid for this very Node only, so never for another host
    main: "../../../main.cjs", // relative to that temporary folder, so that no path of this machine is embedded
    assets: { archive: file("archive"), version: file("version") },
  };
  const target = { nodeRange: "node20", platform: process.platform, arch: process.arch, output: file("tsgo") };
  await pack(file("main.cjs"), { useLocalNode: true, targets: [target], seaConfig });
  if (!readFileSync(file("tsgo")).includes(injectedMark)) {
    throw new Failure(`postject could not add the driver to ${process.execPath}; bin/tsgo.cjs works without that`);
  }
  chmodSync(file("tsgo"), 0o755);
  renameSync(file("tsgo"), paths.executable);
  rmSync(work, { recursive: true, force: true });
}
