// Each folder here is a Go program that prints lines of name, figure and unit, separated by tabs. Lower is better.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { root } from "../chain/paths.ts";
import { type Benchmark, printFigures, printRow, timed, toolchains } from "./report.ts";

/** With this many figures, their mean is worth a line. */
const manyFigures = 10;

export function program(name: string): Benchmark {
  return (scratch) => {
    const [ours, ...others] = toolchains.map((tool) => {
      const executable = join(scratch, name);
      rmSync(executable, { force: true });
      timed([tool, "build", "-o", executable, `./bench/${name}`], root);
      const lines = timed([executable], scratch).output.trim().split("\n");
      return lines.map((line) => line.split("\t"));
    });
    let logSum = 0;
    ours.forEach(([title, figure, unit], row) => {
      const figures = [figure, ...others.map((rows) => rows[row][1])].map(Number);
      printFigures(title, unit, figures);
      logSum += Math.log(figures[0] / figures[1]);
    });
    if (ours.length >= manyFigures && others.length > 0)
      printRow(`${name}: geometric mean`, "", "", Math.exp(logSum / ours.length).toFixed(2));
  };
}
