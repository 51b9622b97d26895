// The optional tsgo-release.json. docs/release.md defines every field.
import { Failure } from "../failure.ts";
import { readIfExists } from "../files.ts";
import { shortPath } from "../paths.ts";

export const configName = "tsgo-release.json";

export interface Config {
  project?: string;
  packages?: string[];
  targets?: string[];
  tags?: string[];
  gcflags?: string;
  ldflags?: string;
  archive?: string;
  binaries?: Record<string, string>;
  files?: string[];
}

const isText = (value: unknown) => typeof value === "string" && value !== "";

const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const text = { wanted: "a string that is not empty", fits: isText };
const list = { wanted: "a list of strings", fits: (value: unknown) => Array.isArray(value) && value.every(isText) };
const table = {
  wanted: "an object whose values are strings",
  fits: (value: unknown) => isObject(value) && Object.values(value).every(isText),
};

const fields: Record<keyof Config, typeof list> = {
  project: text,
  packages: list,
  targets: list,
  tags: list,
  gcflags: text,
  ldflags: text,
  archive: text,
  binaries: table,
  files: list,
};

/** Returns undefined if there is no such file. */
export function readConfig(file: string): Config | undefined {
  const source = readIfExists(file)?.replace(/^\uFEFF/, "");
  if (source === undefined) return undefined;
  const config = parseJson(shortPath(file), source);
  const refuse = (cause: string) => new Failure(`${shortPath(file)}: ${cause}`);
  if (!isObject(config)) throw refuse('want an object, such as {"targets": ["linux/amd64"]}');
  for (const [name, value] of Object.entries(config)) {
    if (!Object.hasOwn(fields, name)) throw refuse(`unknown field "${name}"; known: ${Object.keys(fields).join(", ")}`);
    const { wanted, fits } = fields[name as keyof Config];
    if (!fits(value)) throw refuse(`"${name}" must be ${wanted}`);
  }
  return config;
}

function parseJson(name: string, source: string): unknown {
  try {
    return JSON.parse(source);
  } catch (error) {
    const { message } = error as SyntaxError;
    const [, cause, offset] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(message) ?? [];
    if (cause === undefined) throw new Failure(`${name}: invalid JSON: ${message}`);
    const lines = source.slice(0, Number(offset)).split("\n");
    throw new Failure(`${name}:${lines.length}:${lines[lines.length - 1].length + 1}: invalid JSON: ${cause}`);
  }
}

/** Replaces each {name} in a field's value. */
export function expand(field: keyof Config, template: string, values: Record<string, string>): string {
  return template.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
    if (Object.hasOwn(values, name)) return values[name];
    const known = Object.keys(values).map((key) => `{${key}}`);
    throw new Failure(`tsgo release: unknown placeholder ${placeholder} in "${field}"; known: ${known.join(", ")}`);
  });
}

/** Returns the name, provided that it can name a file on every system. */
export function portableName(field: keyof Config, name: string): string {
  if (/^[^-. ]/.test(name) && !/[/\\:*?"<>|\p{Cc}]/u.test(name) && Buffer.byteLength(name) <= 200) return name;
  throw new Failure(`tsgo release: ${JSON.stringify(name)} is no portable file name; set "${field}" in ${configName}`);
}
