// The README and docs/ name only pages, files, commands and flags that exist.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { paths, root } from "../chain/paths.ts";
import { findCommand } from "../cmd/command.ts";

const test = suite("manual");

const read = (name: string) => readFileSync(join(root, name), "utf8");
const captures = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, first]) => first);

const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);

/** Returns the indented lines and the inline code. */
function codeIn(page: string): string[] {
  const text = read(page).replace(/```.*?```/gs, "");
  return [...captures(text, /^ {4}(?:\$ )?(\S.*?)(?: +# .*)?$/gm), ...captures(text, /`([^`]+)`/g)];
}

const linksIn = (page: string) =>
  captures(read(page).replace(/`[^`]*`|^ {4}.*/gm, ""), /\]\(([^)\s]+)\)/g).filter((link) => !link.includes("://"));

const anchorOf = (heading: string) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

/** Fails with everything that the check finds, on any page. */
function findsNothing(name: string, check: (page: string) => string[] | Promise<string[]>): void {
  test(name, async () => {
    const found = await Promise.all(pages.map(async (page) => (await check(page)).map((one) => `${page}: ${one}`)));
    assert.equal(found.flat(), []);
  });
}

findsNothing("links lead to files and headings", (page) =>
  linksIn(page).filter((link) => {
    const [name, anchor] = link.split("#");
    const file = name === "" ? page : join(dirname(page), name);
    if (!existsSync(join(root, file))) return true;
    return (
      anchor !== undefined &&
      !captures(read(file), /^#+ (.*)/gm)
        .map(anchorOf)
        .includes(anchor)
    );
  }),
);

findsNothing("paths in the checkout exist", (page) =>
  codeIn(page)
    .flatMap((code) => captures(code, /(?:^| |\.\/)((?:bench|chain|cmd|examples|internal|std|test)\/[\w./-]+)(?= |$)/g))
    .map((path) => path.replace(/\/\.\.\.$/, ""))
    // These are of the official Go, or lie below the package that their page is about.
    .filter(
      (path) => path !== "cmd/dist" && !["", "std", "std/net/http"].some((dir) => existsSync(join(root, dir, path))),
    ),
);

findsNothing("npm scripts exist", (page) => {
  const { scripts } = JSON.parse(read("package.json")) as { scripts: Record<string, string> };
  return captures(read(page), /npm run ([a-z]+)/g).filter((name) => !Object.hasOwn(scripts, name));
});

/** Returns the verb or the flags that tsgo lacks. What follows `tool` belongs to that tool. */
async function unknownIn(line: string): Promise<string[]> {
  const words = line
    .replace(/'[^']*'/g, "_")
    .split(/ &&| \|/)[0]
    .split(/\s+/);
  const found = await findCommand(words);
  if (found === undefined) return [words[0]];
  if (found.name === "tool") return [];
  const flags = found.rest.flatMap((word) => /^-([a-z]\w*)/i.exec(word)?.[1] ?? []);
  return flags.filter((flag) => !Object.hasOwn(found.command.flags, flag)).map((flag) => `${found.name} -${flag}`);
}

findsNothing("tsgo has each verb and flag", async (page) => {
  const lines = codeIn(page).flatMap((code) => captures(code, /^(?:\w+=\S+ )*(?:bin\/)?tsgo ([a-z].*)/gs));
  return (await Promise.all(lines.map(unknownIn))).flat();
});

test("the check of commands knows a wrong one", async () => {
  assert.equal(await unknownIn("frob -v"), ["frob"]);
  assert.equal(await unknownIn("mod tidy -diff -frob=1"), ["mod tidy -frob"]);
});

test("every page is linked from another", () => {
  const linked = pages.flatMap((page) => linksIn(page).map((link) => join(dirname(page), link.split("#")[0])));
  assert.equal(
    pages.slice(1).filter((page) => !linked.includes(page)),
    [],
  );
});

test("the page of licences names every generator and bundled package", () => {
  const named = codeIn("docs/licences.md");
  const sources = readdirSync(join(root, "std"), { recursive: true, encoding: "utf8" });
  const generators = sources.filter(
    (name) => name.endsWith(".go") && /^\/\/go:build ignore\n.*^package main$/ms.test(read(`std/${name}`)),
  );
  const bundled = captures(readFileSync(paths.notices, "utf8"), /^#+\n(\S+) [\d.]+: /gm);
  assert.ok(generators.includes("unicode/generate.go") && bundled.includes("yargs"));
  assert.equal(
    [...generators, ...bundled].filter((name) => !named.includes(name)),
    [],
  );
});

test.run();
