// Packs Node, the driver and a folder like bin/lib into one executable.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { digest } from "../cmd/digest.ts";
import { Failure } from "../cmd/failure.ts";
import { createArchive } from "../cmd/install/archive.ts";
import { bundle } from "./bundle.ts";
import { withNode } from "./notices.ts";
import { paths } from "./paths.ts";
import { writeAtomically } from "./steps.ts";

export interface Packing {
  os: string;
  node: string;
  nodeLicence: string;
  lib: string;
  output: string;
}

// pkg's command line passes on neither assets nor a Node, so its modules are called directly.
const load = createRequire(import.meta.url);
type Pack = (entryPoint: string, options: { nodePath: string; targets: object[]; seaConfig: object }) => Promise<void>;
type Inject = (file: string, resource: string, content: Buffer, options: object) => Promise<void>;

/** Node ends this with ":1" in an executable that has a script injected. pkg reports no failure, so that is the only sign. */
const sentinelFuse = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";

const inWork = (name: string) => join(paths.packing, name);

export async function packExecutable(packing: Packing): Promise<void> {
  rmSync(paths.packing, { recursive: true, force: true });
  mkdirSync(inWork("tmp"), { recursive: true });
  const { script, notices } = await bundle("cmd/single.ts");
  const archive = createArchive(packing.lib, { NOTICES: withNode(notices, packing.nodeLicence) });
  writeFileSync(inWork("archive"), archive);
  writeFileSync(inWork("version"), digest(archive).slice(0, 20));
  writeFileSync(inWork("main.cjs"), script);
  const seaConfig = {
    disableExperimentalSEAWarning: true,
    useSnapshot: false,
    useCodeCache: packing.node === process.execPath, // valid only for this very Node, on this kind of processor
    assets: { archive: inWork("archive"), version: inWork("version") },
  };
  const packed = await (packing.os === "darwin" ? packForMacOS : packWithPkg)(packing, seaConfig);
  if (!packed.includes(`${sentinelFuse}:1`)) {
    throw new Failure(`postject could not add the driver to ${packing.node}; bin/tsgo.cjs works without that`);
  }
  writeAtomically(packing.output, packed, 0o777);
  rmSync(paths.packing, { recursive: true, force: true });
}

async function packWithPkg({ os, node }: Packing, config: object): Promise<Buffer> {
  // pkg runs "npx postject" from a temporary folder, which must lie in the project for npx to find it.
  const before = { ...process.env };
  Object.assign(process.env, { TMPDIR: inWork("tmp"), TEMP: inWork("tmp") });
  const { default: pack } = load("@yao-pkg/pkg/lib-es5/sea.js") as { default: Pack };
  const { log } = load("@yao-pkg/pkg/lib-es5/log.js") as { log: { info: () => void } };
  log.info = () => {}; // the chain shows its own progress
  const main = "../../../main.cjs"; // relative to that temporary folder, so that no path of this machine is embedded
  const target = { nodeRange: "node20", platform: os === "windows" ? "win" : os, arch: "x64", output: inWork("tsgo") };
  await pack(inWork("main.cjs"), { nodePath: node, targets: [target], seaConfig: { ...config, main } });
  for (const name of ["TMPDIR", "TEMP"]) delete process.env[name];
  Object.assign(process.env, before);
  return readFileSync(inWork("tsgo"));
}

/** pkg needs Apple's codesign for this, so here are its steps with the linker's signer instead. */
async function packForMacOS({ node }: Packing, config: object): Promise<Buffer> {
  writeFileSync(inWork("config.json"), JSON.stringify({ ...config, main: "main.cjs", output: "blob" }));
  outputOf(process.execPath, ["--experimental-sea-config", "config.json"]);
  copyFileSync(node, inWork("tsgo"));
  const { inject } = load("postject") as { inject: Inject };
  const options = { sentinelFuse, machoSegmentName: "NODE_SEA" };
  await inject(inWork("tsgo"), "NODE_SEA_BLOB", readFileSync(inWork("blob")), options);
  return outputOf(paths.installedTools, ["sign", "tsgo", "tsgo"]);
}

function outputOf(program: string, words: string[]): Buffer {
  const { status, stdout, stderr, error } = spawnSync(program, words, { cwd: paths.packing, maxBuffer: 1 << 30 });
  if (status !== 0) throw new Failure(`${program} failed: ${error?.message ?? stderr}`);
  return stdout;
}
