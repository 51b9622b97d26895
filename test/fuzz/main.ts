// npm run fuzz -- [first seed] [count] [builds]: compares builds of random programs, until one differs.
import { writeFileSync } from "node:fs";
import { hasReference } from "../harness.ts";
import { type BuildName, builds, type Difference, firstDifference } from "./compare.ts";
import { generate, reduce, render } from "./program.ts";

const batchSize = 50;

const [firstWord = "1", countWord = "Infinity", ...named] = process.argv.slice(2);
const [first, count] = [Number(firstWord), Number(countWord)];
const isBuild = (name: string): name is BuildName => Object.hasOwn(builds, name);
if (!Number.isInteger(first) || !(count > 0) || !named.every(isBuild)) {
  console.error(`usage: npm run fuzz -- [first seed] [count] [${Object.keys(builds).slice(1).join("|")}]...`);
  process.exit(2);
}
const others: BuildName[] = named.length > 0 ? named : [hasReference ? "reference" : "unoptimised"];

function saveReduced(seed: number, { other, description }: Difference): void {
  console.log(`seed ${seed}: ${description.slice(0, 2000)}`);
  const [file, program] = [`.build/fuzz-${seed}.go`, generate(seed)];
  writeFileSync(file, render(program));
  if (!description.startsWith("reference")) {
    const kind = description.slice(0, 20);
    const showsFault = (source: string) => firstDifference([source], [other])?.description.startsWith(kind) === true;
    writeFileSync(file, reduce(program, showsFault));
  }
  console.log(`the program is in ${file}`);
}

for (let start = first; start < first + count; start += batchSize) {
  const length = Math.min(batchSize, first + count - start);
  const sources = Array.from({ length }, (_, i) => render(generate(start + i)));
  const found = firstDifference(sources, others);
  if (found !== undefined) {
    saveReduced(start + found.index, found);
    process.exit(1);
  }
  console.log(`seeds ${first} to ${start + length - 1} agree with: ${others.join(", ")}`);
}
