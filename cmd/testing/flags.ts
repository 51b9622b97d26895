// The command line of `tsgo test`, and the one that it hands to each test binary.
import { resolve } from "node:path";
import { buildFlags, coverFlags, coverMode } from "../build/options.ts";
import type { Flags, FlagValues } from "../command.ts";
import { Failure } from "../failure.ts";
import { absentChecks, allChecks, type Check, testChecks } from "../vet/checks.ts";

/** The flags that the binary takes, each under the prefix "test.". */
const binaryFlags = {
  artifacts: { type: "boolean", describe: "Keep what tests write to their ArtifactDir" },
  bench: { type: "string", describe: "Run the benchmarks that match this regular expression" },
  benchmem: { type: "boolean", describe: "Report the allocations of every benchmark" },
  benchtime: { type: "string", describe: "Run each benchmark for this long, or N times if written Nx" },
  blockprofile: { type: "string", describe: "Write a profile of blocking to this file" },
  blockprofilerate: { type: "string", describe: "Sample one blocking event in this many nanoseconds blocked" },
  count: { type: "string", describe: "Run everything this many times; also bypasses cached results" },
  cpu: { type: "string", describe: "Run everything once for each GOMAXPROCS in this list" },
  cpuprofile: { type: "string", describe: "Write a CPU profile to this file" },
  failfast: { type: "boolean", describe: "Start no test after one has failed" },
  fullpath: { type: "boolean", describe: "Show whole file paths in messages" },
  fuzz: { type: "string", describe: "Generate inputs for the one fuzz target that matches, until one fails" },
  fuzzminimizetime: {
    type: "string",
    describe: "Shorten a failing input for this long, or Nx calls; 60s unless given",
  },
  fuzzseed: { type: "string", describe: "Start the fuzzer's random choices from this number" },
  fuzztime: { type: "string", describe: "Fuzz for this long, or N inputs if written Nx" },
  list: { type: "string", describe: "Print the names that match this regular expression, and run nothing" },
  memprofile: { type: "string", describe: "Write a profile of allocations to this file" },
  memprofilerate: { type: "string", describe: "Sample one allocation in this many bytes" },
  mutexprofile: { type: "string", describe: "Write a profile of lock contention to this file" },
  mutexprofilefraction: { type: "string", describe: "Sample one contention in this many" },
  outputdir: { type: "string", describe: "Keep artifacts and profiles under this folder" },
  parallel: { type: "string", describe: "Run at most this many parallel tests of a package at once" },
  run: { type: "string", describe: "Run only the tests, examples and fuzz targets that match" },
  short: { type: "boolean", describe: "Ask slow tests to do less" },
  shuffle: { type: "string", describe: "Randomise the order: off, on or a seed" },
  skip: { type: "string", describe: "Leave out whatever matches" },
  timeout: { type: "string", describe: "Fail a package whose tests take longer; 10m unless given, 0 for no limit" },
  trace: { type: "string", describe: "Write an execution trace to this file" },
  v: { type: "boolean", describe: "Print every test and its log as it runs" },
} as const satisfies Flags;

export const testFlags = {
  ...buildFlags,
  ...coverFlags,
  ...binaryFlags,
  c: { type: "boolean", describe: "Build the test binary, as NAME.test, but do not run it" },
  coverprofile: { type: "string", describe: "Write a coverage profile to this file; implies -cover" },
  exec: { type: "string", describe: "Run each test binary through this command" },
  json: { type: "boolean", describe: "Print events as JSON, one on a line" },
  o: { type: "string", describe: "Keep the test binary in this file or folder" },
  vet: { type: "string", describe: "The vet checks to pass first: off, all, or a list with commas" },
} as const satisfies Flags;

export type TestFlags = FlagValues<typeof testFlags>;

/** Among the operands, it ends the packages and starts the words for the binary. */
export const binaryWordsMark = "-args";

const unsupported = /^(race|msan|asan)$/;

/** Puts our flags first. Unlike other commands, test takes flags after the packages, and passes on unknown ones. */
export function arrangeWords(words: string[]): string[] {
  const [ours, packages, theirs, rest]: string[][] = [[], [], [], [...words]];
  let packagesOver = false;
  let mayBeValue = false;
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, prefix = "", bare, value = ""] = /^--?(test\.)?([^-=][^=]*)(=.*)?$/s.exec(word) ?? [];
    const name = prefix === "" || Object.hasOwn(binaryFlags, bare) ? bare : prefix + bare;
    const followsUnknownFlag: boolean = mayBeValue;
    mayBeValue = false;
    if (name === "args" || word === "--" || (name === undefined && packagesOver && !followsUnknownFlag)) {
      theirs.push(...(name === "args" ? [] : [word]), ...rest.splice(0));
    } else if (name === undefined) {
      (packagesOver ? theirs : packages).push(word);
    } else if (Object.hasOwn(testFlags, name) || name === "h" || name === "help") {
      const takesNext = value === "" && (testFlags as Flags)[name]?.type !== "boolean" && rest.length > 0;
      if (value === "" && !takesNext && (testFlags as Flags)[name]?.type !== "boolean") return [word]; // to be refused
      ours.push(`-${name}${value}`, ...(takesNext ? rest.splice(0, 1) : []));
      packagesOver ||= packages.length > 0;
    } else if (unsupported.test(name)) {
      throw new Failure(`tsgo test: -${name} is not supported; see 'tsgo help test' for the flags that are`, 2);
    } else {
      theirs.push(word);
      [packagesOver, mayBeValue] = [true, value === ""];
    }
  }
  return [...ours, "--", ...packages, binaryWordsMark, ...theirs];
}

const unitMilliseconds: Record<string, number> = { ns: 1e-6, us: 1e-3, µs: 1e-3, ms: 1, s: 1e3, m: 6e4, h: 3.6e6 };

const durationPart = /(\d+\.?\d*|\.\d+)(ns|us|µs|ms|s|m|h)/g;

const timeOrCalls = new RegExp(`^(0|\\d+x|(${durationPart.source})+)$`);

/** Returns -timeout in milliseconds; 0 means none. */
export function timeoutOf({ timeout = "10m" }: TestFlags): number {
  const unsigned = timeout.replace(/^[-+]/, "");
  if (unsigned !== "0" && (unsigned === "" || unsigned.replace(durationPart, "") !== "")) {
    throw new Failure(`invalid value "${timeout}" for flag -timeout: want a duration such as 30s or 5m`, 2);
  }
  const parts = [...unsigned.matchAll(durationPart)].map(([, count, unit]) => Number(count) * unitMilliseconds[unit]);
  return timeout.startsWith("-") ? 0 : parts.reduce((sum, part) => sum + part, 0);
}

export function vetChecksOf({ vet }: TestFlags): Check[] {
  if (!vet) return testChecks;
  if (vet === "off" || vet === "all") return vet === "all" ? allChecks : [];
  const names = vet.split(",").map((name) => (name === "bool" ? "bools" : name));
  if (!names.every((name) => [...allChecks, ...absentChecks].includes(name))) {
    throw new Failure(`invalid value "${vet}" for flag -vet: want off, all, or some of ${allChecks.join()}`, 2);
  }
  return allChecks.filter((check) => names.includes(check));
}

/** Refuses bad values before anything is built. */
export function checkFlags(flags: TestFlags): void {
  timeoutOf(flags);
  vetChecksOf(flags);
  coverMode(flags);
  const rules = [
    ["count", /^\d+$/, "a whole number"],
    ["fuzzminimizetime", timeOrCalls, "a duration such as 30s, or a count such as 100x"],
    ["fuzzseed", /^\d{1,19}$/, "a whole number"],
    ["fuzztime", timeOrCalls, "a duration such as 30s, or a count such as 100x"],
    ["parallel", /^[1-9]\d*$/, "a positive number"],
    ["shuffle", /^(on|off|-?\d+)$/, "off, on or a seed"],
  ] as const;
  for (const [name, pattern, wanted] of rules) {
    const value = flags[name];
    if (value !== undefined && !pattern.test(value)) {
      throw new Failure(`invalid value "${value}" for flag -${name}: want ${wanted}`, 2);
    }
  }
}

export function wantsProfile({ blockprofile, cpuprofile, memprofile, mutexprofile, trace }: TestFlags): boolean {
  return Boolean(blockprofile || cpuprofile || memprofile || mutexprofile || trace);
}

export function wantsCoverage({ cover, covermode, coverpkg, coverprofile }: TestFlags): boolean {
  return Boolean(cover || covermode || coverpkg || coverprofile);
}

export function binaryArguments(flags: TestFlags): string[] {
  const values = {
    ...flags,
    timeout: flags.timeout ?? "10m0s",
    v: flags.json ? "test2json" : flags.v,
    outputdir: flags.artifacts || wantsProfile(flags) ? resolve(flags.outputdir ?? "") : undefined,
  };
  const names = Object.keys(binaryFlags) as (keyof typeof binaryFlags)[];
  const given = names.filter((name) => values[name] !== undefined);
  return ["-test.paniconexit0", ...given.map((name) => `-test.${name}=${values[name]}`)];
}

/** Reports whether a passing result may stand for a later run with the same flags. */
export function allowsCaching(flags: TestFlags): boolean {
  const { artifacts, bench, count, coverprofile, exec, fuzz, o, shuffle } = flags;
  return (
    !wantsProfile(flags) &&
    [artifacts, bench, count, coverprofile, exec, fuzz, o, shuffle].every((value) => value === undefined)
  );
}
