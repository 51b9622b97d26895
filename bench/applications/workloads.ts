// What each application is asked to do, in a folder that writeInputs has filled.
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../chain/paths.ts";
import { orders, shellScript, styleSheet } from "./inputs.ts";

export const moduleFolder = join(root, "bench", "applications");

export function writeInputs(folder: string): void {
  writeFileSync(join(folder, "orders.json"), orders(12_000));
  writeFileSync(join(folder, "styles.css"), styleSheet(15_000));
  writeFileSync(join(folder, "steps.sh"), shellScript(3000));
  writeFileSync(join(folder, "short.sh"), shellScript(60));
  for (const name of ["tables.sql", "text.sql"]) cpSync(join(moduleFolder, name), join(folder, name));
  cpSync(join(root, "node_modules/playwright-core/lib/coreBundle.js"), join(folder, "large.js"));
  cpSync(join(root, "node_modules/undici"), join(folder, "undici"), { recursive: true });
}

const salesByCity = `group_by(.customer.city)[]
  | {city: .[0].customer.city, sales: ([.[].items[] | .price * .count] | add), last: (max_by(.time).time | todate)}`;

const editedNotes = `select(.note | test("(amber|kelp) [a-f]")) | [.id, (.note | gsub("[aeiou]"; "") | @base64)] | @csv`;

const primes = "[range(2; 25000) | select(. as $n | all(range(2; sqrt + 1); . == $n or $n % . != 0))] | add";

/** The arguments of each run, by executable and kind of work. A last one that starts with < names the input. */
export const workloads: Record<string, Record<string, string[]>> = {
  esbuild: {
    "minify, with a source map": ["large.js", "--minify", "--sourcemap=inline"],
    bundle: ["undici/index.js", "--bundle", "--platform=node"],
    "lower classes and async": ["large.js", "--format=esm", "--target=es2018", "--log-level=error"],
    CSS: ["styles.css", "--minify", "--target=chrome80"],
  },
  gojq: {
    "group and sum": ["--slurp", salesByCity, "orders.json"],
    "regular expressions": ["--raw-output", editedNotes, "orders.json"],
    "update, as YAML": ["--yaml-output", "select(.id % 2 == 0) | .items[].price |= floor", "orders.json"],
    arithmetic: ["--null-input", primes],
  },
  shfmt: {
    format: ["--indent=2", "steps.sh"],
    "simplify and minify": ["--minify", "steps.sh"],
    "syntax as JSON": ["--to-json", "<short.sh"],
  },
  database: {
    "tables and indexes": ["tables.sql"],
    "JSON and full text": ["text.sql"],
  },
};
