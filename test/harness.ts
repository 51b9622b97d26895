import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Test } from "uvu";
import { paths, root } from "../chain/paths.ts";
import { removeFolder } from "../cmd/files.ts";

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "tsgo-test-")));
process.on("exit", () => removeFolder(scratch));

/** Returns a new folder with these files. */
export function folderWith(files: Record<string, string> = {}): string {
  const folder = mkdtempSync(join(scratch, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Returns a new folder with these files and the go.mod of a module named example. */
export function moduleWith(files: Record<string, string>): string {
  return folderWith({ "go.mod": "module example\n\ngo 1.26\n", ...files });
}

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

export function execute(
  [program, ...words]: string[],
  cwd = root,
  env: NodeJS.ProcessEnv = {},
  timeout = 900_000,
): Outcome {
  const options = { cwd, env: { ...process.env, ...env }, timeout, maxBuffer: 1 << 28 };
  const { status, stdout, stderr, error } = spawnSync(program, words, options);
  return { status, stdout: String(stdout ?? ""), stderr: String(error ?? stderr) };
}

/** No test sees this machine's settings, or reaches a server that it did not start. */
export const isolated = {
  ...{ GOENV: "off", GOFLAGS: "", GOOS: "", GOARCH: "", GOWORK: "", GOPATH: join(scratch, "gopath"), GOMODCACHE: "" },
  ...{ GOPROXY: "off", GOSUMDB: "off", GOPRIVATE: "", GONOPROXY: "", GONOSUMDB: "", GOTOOLCHAIN: "local" },
};

/** Runs bin/tsgo, with a cache of the tests' own. */
export function tsgo(cwd: string, words: string[], env: NodeJS.ProcessEnv = {}): Outcome {
  const settings = { TSGO_CACHE: join(scratch, "cache"), ...isolated, ...env };
  return execute([process.execPath, paths.driver, ...words], cwd, settings);
}

export const hasReference = execute(["go", "version"]).status === 0;

/** Counts a test as skipped, and says why. */
export function skip(test: Test, name: string, reason: string): void {
  console.log(`SKIP ${name}: ${reason}`);
  test.skip(name);
}
