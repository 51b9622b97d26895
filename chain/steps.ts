// Runs the steps of the build: shows progress and times, and skips a step whose inputs are unchanged.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { Unsupported } from "../bootstrap/syntax/tokens.ts";
import { digest } from "../cmd/digest.ts";
import { Failure, isSystemError } from "../cmd/failure.ts";
import { isFolder } from "../cmd/paths.ts";
import { paths, root } from "./paths.ts";

export type Progress = (detail: string) => void;

export type Step = (
  name: string,
  description: string,
  output: string,
  inputs: string[],
  action: (progress: Progress) => Promise<void> | void,
) => Promise<void>;

/** Hashes files, and folders with all that is in them. */
export function digestOf(...names: string[]): string {
  const hashOne = (path: string): string => {
    if (!isFolder(path)) return digest(readFileSync(path));
    const entries = readdirSync(path).sort();
    return digest(entries.map((name) => `${name} ${hashOne(join(path, name))}`).join("\n"));
  };
  return digest(names.map((name) => hashOne(resolve(root, name))).join());
}

export function writeAtomically(file: string, content: string | Uint8Array, mode = 0o666): void {
  const temporary = `${file}.${process.pid}.tmp`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(temporary, content, { mode });
  renameSync(temporary, file);
}

const secondsSince = (start: number) => `${((performance.now() - start) / 1000).toFixed(1).padStart(6)} s`;

/** Replaces the unfinished last line of a terminal. */
function showPassing(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
}

export async function runChain(quiet: boolean, chain: (step: Step) => Promise<void>): Promise<void> {
  const label = (name: string, description: string) => `${name.padEnd(9)}${description.padEnd(43)}`;
  let worked = false;
  const step: Step = async (name, description, output, inputs, action) => {
    const stamp = join(paths.stamps, basename(output));
    if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === inputs.join()) {
      if (!quiet) console.error(`${label(name, description)}up to date`);
      return;
    }
    const start = performance.now();
    rmSync(stamp, { force: true });
    showPassing(label(name, description));
    try {
      await action((detail) => showPassing(`${label(name, description)}${detail}`));
    } catch (error) {
      showPassing("");
      console.error(`${label(name, description)}failed`);
      throw error;
    }
    writeAtomically(stamp, inputs.join());
    worked = true;
    showPassing("");
    console.error(label(name, description) + secondsSince(start));
  };

  try {
    await chain(step);
    if (worked) console.error(label("total", "") + secondsSince(0));
  } catch (error) {
    if (!(error instanceof Failure || error instanceof Unsupported || isSystemError(error))) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
