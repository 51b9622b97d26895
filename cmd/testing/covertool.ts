// `tsgo tool cover`. The driver finds the folders of a profile's packages; internal/tools/cover does the rest.
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { isAbsolute, join } from "node:path";
import { openFinder } from "../build/builder.ts";
import type { BuildFlags } from "../build/options.ts";
import { Failure } from "../failure.ts";
import { writeAtomically } from "../files.ts";
import type { Installation } from "../installation.ts";
import { settled } from "../modules/pending.ts";
import { isValidImportPath } from "../packages/header.ts";
import { isRelative, kindOf } from "../paths.ts";
import { isDevice } from "./coverage.ts";
import { runTool } from "./packages.ts";

const usage = `usage: tsgo tool cover -func=PROFILE [-o FILE]   the coverage of each function
       tsgo tool cover -html=PROFILE [-o FILE]   a page with the source, coloured
'tsgo test -coverprofile=PROFILE' writes a profile.`;

function parseWords(words: string[]): Record<string, string | undefined> {
  const [values, rest]: [Record<string, string>, string[]] = [{}, [...words]];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, name, value = rest.shift()] = /^--?(func|html|o)(?:=(.*))?$/s.exec(word) ?? [];
    if (name === undefined || !value) throw new Failure(usage, 2);
    values[name] = value;
  }
  if ("func" in values === "html" in values) throw new Failure(usage, 2);
  return values;
}

async function findFolders(installation: Installation, flags: BuildFlags, profile: string) {
  const paths = new Set([...profile.matchAll(/^(.+)\/[^/\n]+:\d+\.\d+,/gm)].map(([, path]) => path));
  const finder = await openFinder(installation, flags, []);
  const folders = new Map<string, string>();
  for (const path of paths) {
    if (isAbsolute(path) || isRelative(path) || !isValidImportPath(path)) continue;
    try {
      folders.set(path, (await settled(() => finder.locate(path))).dir);
    } catch (error) {
      if (!(error instanceof Failure)) throw error; // the tool names the file, once it has checked the profile
    }
  }
  return Object.fromEntries(folders);
}

export async function runCover(installation: Installation, flags: BuildFlags, words: string[]): Promise<void> {
  const { func, html, o } = parseWords(words);
  const name = func ?? html ?? "";
  if (["missing", "folder"].includes(kindOf(name))) throw new Failure(`tsgo tool cover: ${name}: no such file`);
  const profile = readFileSync(name, "utf8");
  const folders = await findFolders(installation, flags, profile);
  const request = { name, profile, folders, html: html !== undefined };
  const text = await runTool(installation.tools, ["cover"], JSON.stringify(request));
  if (o !== undefined) return isDevice(o) ? writeFileSync(o, text) : writeAtomically(o, text);
  if (html === undefined) return void process.stdout.write(text);
  const page = join(mkdtempSync(join(tmpdir(), "tsgo-cover-")), "coverage.html");
  writeFileSync(page, text);
  console.error(`HTML output written to ${page}`);
}
