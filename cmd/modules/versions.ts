// Versions of modules and of Go: https://go.dev/ref/mod#versions

/** A main module has the version "". */
export interface ModuleVersion {
  path: string;
  version: string;
}

export const nameOf = ({ path, version }: ModuleVersion) => (version === "" ? path : `${path}@${version}`);

export const compareText = (a: string, b: string) => Number(a > b) - Number(a < b);

const compareNumbers = (a: string, b: string) => a.length - b.length || compareText(a, b);

const number = "(0|[1-9]\\d*)";
const identifiers = "([\\dA-Za-z-]+(?:\\.[\\dA-Za-z-]+)*)";
const semverPattern = new RegExp(
  `^v${number}(?:\\.${number}(?:\\.${number}(?:-${identifiers})?(?:\\+${identifiers})?)?)?$`,
);

function parseVersion(version: string) {
  const match = semverPattern.exec(version);
  if (match === null) return undefined;
  const [, major, minor = "0", patch = "0", prerelease = "", build = ""] = match;
  return /(^|\.)0\d+($|\.)/.test(prerelease) ? undefined : { major, minor, patch, prerelease, build };
}

/** Returns all three numbers, without any build suffix but +incompatible; or "" for what is no version. */
export function canonicalVersion(version: string): string {
  const parts = parseVersion(version);
  if (parts === undefined) return "";
  const { major, minor, patch, prerelease, build } = parts;
  return `v${major}.${minor}.${patch}${prerelease && `-${prerelease}`}${build === "incompatible" ? "+incompatible" : ""}`;
}

export const isCanonical = (version: string) => version !== "" && canonicalVersion(version) === version;
export const isPrerelease = (version: string) => Boolean(parseVersion(version)?.prerelease);
export const isIncompatible = (version: string) => version.endsWith("+incompatible");
export const majorOf = (version: string) => version.split(".")[0];
export const majorMinorOf = (version: string) => version.split(".", 2).join(".");

/** What is no version, such as "none", comes before all that are. */
export function compareVersions(one: string, other: string): number {
  if (one === other) return 0;
  const [a, b] = [parseVersion(one), parseVersion(other)];
  if (a === undefined || b === undefined) return Number(a !== undefined) - Number(b !== undefined);
  const byNumbers =
    compareNumbers(a.major, b.major) || compareNumbers(a.minor, b.minor) || compareNumbers(a.patch, b.patch);
  return byNumbers || comparePrereleases(a.prerelease, b.prerelease);
}

function comparePrereleases(one: string, other: string): number {
  if (one === "" || other === "") return Number(one === "") - Number(other === "");
  const [a, b] = [one.split("."), other.split(".")];
  const at = a.findIndex((part, index) => part !== b[index]);
  if (at < 0 || at === b.length) return a.length - b.length;
  const [isNumberA, isNumberB] = [/^\d+$/.test(a[at]), /^\d+$/.test(b[at])];
  if (isNumberA !== isNumberB) return isNumberA ? -1 : 1;
  return (isNumberA ? compareNumbers : compareText)(a[at], b[at]);
}

export function compareModules(a: ModuleVersion, b: ModuleVersion): number {
  return compareText(a.path, b.path) || compareVersions(a.version, b.version);
}

/** Returns the commit that a pseudo-version names, with its time as yyyymmddhhmmss. */
export function pseudoVersionParts(version: string): { time: string; revision: string } | undefined {
  const match = /^v\d+\.(?:0\.0-|\d+\.\d+-(?:[^+]*\.)?0\.)(\d{14})-([A-Za-z\d]+)(?:\+incompatible)?$/.exec(version);
  return match === null ? undefined : { time: match[1], revision: match[2] };
}

export const compactTime = (time: Date) => time.toISOString().replace(/\D/g, "").slice(0, 14);

export const isPseudoVersion = (version: string) => pseudoVersionParts(version) !== undefined;

/** Returns the version of a commit that follows the tagged version, or that has none before it. */
export function pseudoVersion(major: string, tagged: string | undefined, time: string, commit: string): string {
  const suffix = `${time}-${commit.slice(0, 12)}`;
  const base = parseVersion(tagged ?? "");
  if (base === undefined) return `${major}.0.0-${suffix}`;
  const rest = base.prerelease ? `${base.patch}-${base.prerelease}.0` : `${BigInt(base.patch) + 1n}-0`;
  return `v${base.major}.${base.minor}.${rest}.${suffix}${base.build && `+${base.build}`}`;
}

const goVersionPattern = /^([1-9]\d*)\.(0|[1-9]\d*)(?:\.(0|[1-9]\d*)|([a-z]+)(\d+))?$/;

export const isGoVersion = (version: string) => goVersionPattern.test(version);

/** From Go 1.21 on the order is 1.21, 1.21rc1, 1.21.0. Before that, 1.20 meant 1.20.0. */
export function compareGoVersions(one: string, other: string): number {
  const rank = (version: string) => {
    const [, major = 0, minor = 0, patch, stage, serial = 0] = goVersionPattern.exec(version) ?? [];
    const stages = stage === undefined ? 0 : ["alpha", "beta", "rc"].indexOf(stage) + 1;
    return [major, minor, patch ?? (stage === undefined && Number(minor) < 21 ? 0 : -1), stages, serial].map(Number);
  };
  const [a, b] = [rank(one), rank(other)];
  return a.map((part, index) => part - b[index]).find((difference) => difference !== 0) ?? 0;
}

export const isGoAtLeast = (version: string, wanted: string) => compareGoVersions(version, wanted) >= 0;

/** Returns the language version of a Go version: 1.21 for 1.21.3. */
export const languageOf = (version: string) => /^\d+\.\d+/.exec(version)?.[0] ?? version;
