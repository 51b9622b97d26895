import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Builder } from "../build/builder.ts";
import { buildFlags, jobCount } from "../build/options.ts";
import type { Command, Flag } from "../command.ts";
import { Failure } from "../failure.ts";
import type { Installation } from "../installation.ts";
import type { Package } from "../packages/package.ts";
import { matchTested, testFilesOf, testVariants, type Unloadable } from "../testing/packages.ts";
import { absentChecks, allChecks, type Check, checks } from "../vet/checks.ts";
import { describeFinding, type Finding, Vetting } from "../vet/vetting.ts";

const checkFlags = Object.fromEntries(
  allChecks.map((name) => [name, { type: "boolean", describe: `Look for ${checks[name]}` }]),
) as Record<Check, Flag & { type: "boolean" }>;

const flags = {
  ...buildFlags,
  ...checkFlags,
  json: { type: "boolean", describe: "Print the findings as JSON, and succeed in spite of them" },
} as const;

export const vet: Command<typeof flags> = {
  usage: "[build flags] [-CHECK | -CHECK=false]... [-json] [packages]",
  describe: "Report likely mistakes in packages and their tests",
  details: "Every check runs, unless some are named: -printf runs that one alone, and -printf=false all the others.",
  flags,
  examples: [
    ["tsgo vet ./...", "Check every package at and below this folder"],
    ["tsgo vet -unreachable=false .", "Leave out one check"],
  ],
  arrange: (words) => words.filter((word) => !absentChecks.includes(/^--?(\w+)=(false|0)$/.exec(word)?.[1] ?? "")),
  async handler(values, patterns, installation) {
    const named = allChecks.filter((name) => values[name] === true);
    const chosen = named.length > 0 ? named : allChecks.filter((name) => values[name] !== false);
    const unloadable: Unloadable = new Map();
    const builder = await Builder.open(installation, values, patterns, (finder) =>
      matchTested(finder, patterns, unloadable),
    );
    if (builder.roots.length + unloadable.size === 0) throw new Failure("tsgo: no packages to vet");
    for (const reason of unloadable.values()) console.error(reason);

    const scratch = mkdtempSync(resolve(process.env.GOTMPDIR || tmpdir(), "tsgo-vet-"));
    const reporter = new Reporter(values.json === true);
    try {
      // Builds take turns, each with every core; the checks of earlier packages run beside them.
      const running: Promise<Finding[] | Failure>[] = [];
      for (const pkg of builder.roots) {
        const vetting = await prepare(installation, builder, pkg, patterns, chosen, scratch).catch(asFailure);
        running.push(vetting instanceof Failure ? Promise.resolve(vetting) : vetting.run().catch(asFailure));
        if (running.length >= (jobCount(values) ?? availableParallelism())) reporter.add(await running.shift());
      }
      for (const outcome of running) reporter.add(await outcome);
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
    const exitCode = Math.max(reporter.exitCode, unloadable.size > 0 ? 1 : 0);
    if (exitCode !== 0) throw new Failure("", exitCode);
  },
};

function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  throw error;
}

/** Compiles what the package and its tests import, unless the findings are known. */
async function prepare(
  installation: Installation,
  builder: Builder,
  pkg: Package,
  patterns: string[],
  chosen: Check[],
  scratch: string,
): Promise<Vetting> {
  const { finder, variants } = testVariants(builder.finder, pkg, testFilesOf(builder.finder, pkg, patterns));
  const plan = await builder.plan(new Map(), finder, variants);
  const targets = variants.map(({ path }) => path);
  const vetting = new Vetting(installation, plan, targets, chosen, mkdtempSync(join(scratch, "p")));
  if (vetting.known === undefined) {
    const imported = new Set(plan.packages.flatMap(({ imports }) => Object.values(imports)));
    const packages = plan.packages.filter(({ path }) => imported.has(path) || !targets.includes(path));
    await builder.run({ ...plan, packages, exports: vetting.exports });
  }
  return vetting;
}

class Reporter {
  exitCode = 0;
  private readonly asJson: boolean;
  private readonly shown = new Set<string>();

  constructor(asJson: boolean) {
    this.asJson = asJson;
  }

  add(outcome: Finding[] | Failure = []): void {
    if (outcome instanceof Failure) {
      this.fail(outcome.message, outcome.exitCode);
    } else if (outcome.some(({ check }) => check === "")) {
      this.fail([`# ${outcome[0].package}`, ...outcome.map(describeFinding)].join("\n"));
    } else if (this.asJson) {
      console.log(JSON.stringify(byPackageAndCheck(outcome), undefined, "\t"));
    } else if (outcome.length > 0) {
      this.fail(outcome.map(describeFinding).join("\n"));
    }
  }

  /** A broken import fails each of its importers in the same words, which are shown once. */
  private fail(message: string, exitCode = 1): void {
    if (!this.shown.has(message)) console.error(message);
    this.shown.add(message);
    this.exitCode = Math.max(this.exitCode, exitCode);
  }
}

function byPackageAndCheck(findings: Finding[]): object {
  const tree: Record<string, Record<string, object[]>> = Object.create(null);
  for (const { package: path, check, file, line, column, message } of findings) {
    tree[path] ??= {};
    tree[path][check] ??= [];
    tree[path][check].push({ posn: `${file}:${line}:${column}`, message });
  }
  return tree;
}
