// The flags of `mod edit` and `work edit`, each a change to the file's syntax alone.
import { Failure } from "../failure.ts";
import type { Line } from "./gomod.ts";
import { type Dialect, isFolderPath, ModFile, replacementOf } from "./modfile.ts";
import { importPathProblem } from "./names.ts";
import { moduleFlags } from "./options.ts";
import { saveModFile } from "./update.ts";
import { isGoVersion, type ModuleVersion, nameOf } from "./versions.ts";

class BadEdit extends Error {}

function checkedPath(path: string): string {
  const problem = importPathProblem(path);
  if (problem !== undefined) throw new BadEdit(`invalid path: ${problem}`);
  return path;
}

function moduleOf(text: string, needsVersion: boolean): ModuleVersion {
  const [path, version = ""] = text.split(/@(.*)/s).map((part) => part.trim());
  if (needsVersion && version === "") throw new BadEdit("need path@version");
  return { path: checkedPath(path), version };
}

function pairOf(text: string, form: string): [string, string] {
  const [one, other] = text.split(/=(.*)/s);
  if (other === undefined || other.startsWith(">")) throw new BadEdit(`need ${form}`);
  return [one, other];
}

const wordsOf = ({ path, version }: ModuleVersion) => (version === "" ? [path] : [path, version]);
const has = (words: string[]) => (line: Line) => line.words.join(" ") === words.join(" ");

/** Rewrites the first matching line and drops the others; or adds a line. */
function put(
  file: ModFile,
  verb: string,
  words: string[],
  matches: (line: Line) => boolean,
  isAlike?: (line: Line) => boolean,
): void {
  const first = file.lines(verb).find(matches);
  file.remove(verb, (line) => line !== first && matches(line));
  (first ?? file.add(verb, words, isAlike)).words = words;
}

function intervalOf(text: string): string[] {
  const [, low, high] = /^\[\s*(\S+)\s*,\s*(\S+)\s*\]$/.exec(text) ?? [text, text, text];
  return low === high ? [low] : ["[", low, ",", high, "]"];
}

const setOrDrop = (file: ModFile, verb: string, value: string) =>
  value === "none" ? file.remove(verb) : file.set(verb, value);
const hasKey = (key: string) => (line: Line) => line.words[0].startsWith(`${key}=`);
const hasPath = (path: string) => (line: Line) => line.words[0] === path;

export const edits: Record<string, (file: ModFile, text: string) => void> = {
  module: (file, text) => file.set("module", checkedPath(text)),
  go(file, text) {
    if (text !== "none" && !isGoVersion(text)) throw new BadEdit("expecting something like -go=1.23.0");
    setOrDrop(file, "go", text);
  },
  toolchain: (file, text) => setOrDrop(file, "toolchain", text),
  godebug: (file, text) => put(file, "godebug", [text], hasKey(pairOf(text, "key=value")[0])),
  dropgodebug: (file, text) => file.remove("godebug", hasKey(text)),
  require: (file, text) => put(file, "require", wordsOf(moduleOf(text, true)), hasPath(moduleOf(text, true).path)),
  droprequire: (file, text) => file.remove("require", hasPath(checkedPath(text))),
  exclude(file, text) {
    const words = wordsOf(moduleOf(text, true));
    put(file, "exclude", words, has(words), hasPath(words[0]));
  },
  dropexclude: (file, text) => file.remove("exclude", has(wordsOf(moduleOf(text, true)))),
  replace(file, text) {
    const [left, right] = pairOf(text, "old[@v]=new[@w]");
    const old = moduleOf(left, false);
    const words = [...wordsOf(old), "=>", ...(isFolderPath(right) ? [right] : wordsOf(moduleOf(right, true)))];
    const isCovered = (line: Line) =>
      hasPath(old.path)(line) && [replacementOf(line).old.version, ""].includes(old.version);
    put(file, "replace", words, isCovered, hasPath(old.path));
  },
  dropreplace: (file, text) =>
    file.remove("replace", (line) => nameOf(replacementOf(line).old) === nameOf(moduleOf(text, false))),
  retract: (file, text) => put(file, "retract", intervalOf(text), has(intervalOf(text))),
  dropretract: (file, text) => file.remove("retract", has(intervalOf(text))),
  tool: (file, text) => put(file, "tool", [checkedPath(text)], hasPath(text)),
  droptool: (file, text) => file.remove("tool", hasPath(text)),
  ignore: (file, text) => put(file, "ignore", [text], hasPath(text)),
  dropignore: (file, text) => file.remove("ignore", hasPath(text)),
  use: (file, text) => put(file, "use", [asFolderPath(text)], hasPath(asFolderPath(text))),
  dropuse: (file, text) => file.remove("use", hasPath(asFolderPath(text))),
};

export function asFolderPath(path: string): string {
  const slashed = path.replaceAll("\\", "/").replace(/(.)\/+$/, "$1") || ".";
  return isFolderPath(slashed) ? slashed : `./${slashed}`;
}

/** Returns the file as `-json` prints it. */
function toJson(file: ModFile, dialect: Dialect): object {
  const module = ({ path, version }: ModuleVersion) => ({ Path: path, Version: version || undefined });
  const list = <T>(items: T[]) => (items.length > 0 ? items : null);
  const paths = (verb: string) => list(file.values(verb).map((Path) => ({ Path })));
  const [Go, Toolchain] = [file.value("go"), file.value("toolchain")];
  const settings = list(
    file.values("godebug").map((text) => ({ Key: text.split("=")[0], Value: text.split(/=(.*)/)[1] })),
  );
  const Replace = list(file.replacements.map((line) => ({ Old: module(line.old), New: module(line.new) })));
  if (dialect === "go.work") return { Go, Use: list(file.values("use").map((DiskPath) => ({ DiskPath }))), Replace };
  return {
    ...{
      Module: { Path: file.value("module") ?? "", Deprecated: file.deprecation },
      Go,
      Toolchain,
      GoDebug: settings ?? undefined,
    },
    Require: list(file.requirements.map((one) => ({ ...module(one), Indirect: one.indirect || undefined }))),
    Exclude: list(file.exclusions.map(module)),
    Replace,
    Retract: list(
      file.retractions.map(({ low, high, rationale }) => ({ Low: low, High: high, Rationale: rationale || undefined })),
    ),
    ...{ Tool: paths("tool"), Ignore: paths("ignore") },
  };
}

const outputFlags = {
  fmt: { type: "boolean", describe: "Reformat the file, which every other flag does too" },
  print: { type: "boolean", describe: "Print the result instead of writing it" },
  json: { type: "boolean", describe: "Print the result as JSON instead of writing it" },
} as const;

const step = (describe: string) => ({ type: "array", describe }) as const;

export const sharedEditFlags = {
  ...outputFlags,
  go: step("Set the go line to this version, or drop it with none"),
  toolchain: step("Set the toolchain line to this name, or drop it with none"),
  godebug: step("key=value: add a godebug line"),
  dropgodebug: step("key: drop a godebug line"),
  replace: step("old[@v]=new[@v]: add a replacement; a folder has no version"),
  dropreplace: step("old[@v]: drop a replacement"),
};

export const moduleEditFlags = {
  module: step("Set the module's path"),
  require: step("path@version: add a requirement"),
  droprequire: step("path: drop a requirement"),
  exclude: step("path@version: add an exclusion"),
  dropexclude: step("path@version: drop an exclusion"),
  retract: step("version or [low,high]: add a retraction"),
  dropretract: step("version or [low,high]: drop a retraction"),
  tool: step("package: add a tool"),
  droptool: step("package: drop a tool"),
  ignore: step("folder: add an ignore line"),
  dropignore: step("folder: drop an ignore line"),
};

export const workEditFlags = { use: step("folder: add a module"), dropuse: step("folder: drop a module") };

/** Applies the flags in their order on the command line. */
export async function editFile(
  name: string,
  dialect: Dialect,
  flags: [name: string, text: string][],
  output: { print?: boolean; json?: boolean },
): Promise<void> {
  if (flags.every(([flag]) => Object.hasOwn(moduleFlags, flag)))
    throw new Failure(`tsgo: no flags specified (see 'tsgo help ${dialect.slice(3)} edit').`);
  if (output.json && output.print) throw new Failure("tsgo: cannot use both -json and -print");
  const file = ModFile.read(name, dialect);
  for (const [flag, text] of flags) {
    try {
      edits[flag]?.(file, text);
    } catch (error) {
      throw error instanceof BadEdit ? new Failure(`tsgo: -${flag}=${text}: ${error.message}`) : error;
    }
  }
  const result = new ModFile(name, file.format(), dialect); // never write what we could not read again
  if (output.json) console.log(JSON.stringify(toJson(result, dialect), null, "\t"));
  else if (output.print) process.stdout.write(result.original);
  else await saveModFile(file);
}
