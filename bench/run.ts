// npm run bench -- [names]: runs benchmarks with tsgo and with the reference, and prints their figures side by side.
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { removeFolder } from "../cmd/files.ts";
import { applications } from "./applications.ts";
import { builds } from "./builds.ts";
import { chain } from "./chain.ts";
import { docs } from "./docs.ts";
import { http, soak } from "./http.ts";
import { program } from "./programs.ts";
import { type Benchmark, hasReference, printRow } from "./report.ts";

const benchmarks = new Map<string, Benchmark>([
  ["builds", builds],
  ["applications", applications],
  ["idioms", program("idioms")],
  ["allocation", program("allocation")],
  ["parked", program("parked")],
  ["observed", program("observed")],
  ["pauses", program("pauses")],
  ["pingpong", program("pingpong")],
  ["spike", program("spike")],
  ["http", http],
  ["soak", soak],
  ["docs", docs],
  ["chain", chain],
]);

// The soak takes twenty minutes, so it runs only when it is named.
const usual = [...benchmarks.keys()].filter((name) => name !== "soak");
const chosen = process.argv.length > 2 ? process.argv.slice(2) : usual;
const unknown = chosen.find((name) => !benchmarks.has(name));
if (unknown) {
  console.error(`no benchmark is named ${unknown}; there are ${[...benchmarks.keys()].join(", ")}`);
  process.exit(2);
}

if (!hasReference) console.log("There is no `go` on PATH to compare with.");
printRow("", "tsgo", ...(hasReference ? ["reference", "ratio"] : []));
for (const name of chosen) {
  const scratch = mkdtempSync(join(tmpdir(), "tsgo-bench-"));
  try {
    await benchmarks.get(name)?.(scratch);
  } finally {
    removeFolder(scratch);
  }
}
