// npm run fuzz -- [first seed] [count]: compares tsgo with the reference on random programs, until one differs.
import { writeFileSync } from "node:fs";
import { hasReference } from "../harness.ts";
import { difference } from "./compare.ts";
import { generate, reduce, render } from "./program.ts";

const [first = 1, count = Number.POSITIVE_INFINITY] = process.argv.slice(2).map(Number);
const other = hasReference ? "reference" : "unoptimised";

for (let seed = first; seed < first + count; seed++) {
  const program = generate(seed);
  const found = difference(render(program), other);
  if (found === undefined) {
    if ((seed - first) % 50 === 49) console.log(`seeds ${first} to ${seed} agree with the ${other} build`);
    continue;
  }
  console.log(`seed ${seed}: ${found.slice(0, 2000)}`);
  const file = `.build/fuzz-${seed}.go`;
  writeFileSync(file, render(program));
  if (!found.startsWith(other)) {
    const kind = found.slice(0, 12);
    writeFileSync(
      file,
      reduce(program, (source) => difference(source, other)?.startsWith(kind) === true),
    );
  }
  console.log(`the program is in ${file}`);
  process.exit(1);
}
