// What the benchmarks share: the two toolchains, and the table of figures.
import { spawnSync } from "node:child_process";
import { paths } from "../chain/paths.ts";

export const hasReference = spawnSync("go", ["version"]).status === 0;

/** The commands to compare: tsgo, then the reference if it is installed. */
export const toolchains = hasReference ? [paths.executable, "go"] : [paths.executable];

/** A benchmark gets an empty folder, which is removed afterwards. */
export type Benchmark = (scratch: string) => void | Promise<void>;

export function printRow(name: string, ...cells: string[]): void {
  console.log(name.padEnd(52) + cells.map((cell) => cell.padStart(11)).join(""));
}

/** Prints a figure for each toolchain, and the ratio of the two. */
export function printFigures(name: string, unit: string, [ours, theirs]: number[]): void {
  const text = (figure: number) => String(figure >= 1000 ? Math.round(figure) : Number(figure.toPrecision(3)));
  const others = theirs === undefined ? [] : [text(theirs), (ours / theirs).toFixed(2)];
  printRow(`${name} (${unit})`, text(ours), ...others);
}

/** Runs a command that must succeed, and returns its output and how many seconds it took. */
export function timed(
  [program, ...words]: string[],
  cwd: string,
  env: NodeJS.ProcessEnv = {},
): { output: string; seconds: number } {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, words, {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${program} ${words.join(" ")} failed: ${error ?? stderr}`);
  return { output: stdout, seconds: (performance.now() - start) / 1000 };
}
