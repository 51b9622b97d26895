// How //go:embed patterns are found and resolved.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { findEmbedPatterns, resolveEmbeds } from "../../cmd/packages/embed.ts";
import { moduleWith } from "../harness.ts";

const test = suite("embed");
const dir = moduleWith({ "a.txt": "", "web/b.css": "", "web/_c": "", "hidden/.d": "", "other/go.mod": "" });
const resolve = (pattern: string) =>
  resolveEmbeds(dir, [{ name: "p.go", embeds: [{ pattern, line: 3, column: 12 }] }])[pattern];

test("directives count only as comments of their own", () => {
  const text = 'var s = `\n//go:embed no\n`\n/*\n//go:embed no */\n//go:embed a "b \\x63" `d`\n';
  assert.equal(
    findEmbedPatterns(text).map(({ pattern, line }) => `${line}:${pattern}`),
    ["6:a", "6:b c", "6:d"],
  );
});

test("patterns match as path.Match does, and folders leave hidden files out", () => {
  assert.equal(resolve("[^b-z].t?t"), ["a.txt"]);
  assert.equal(resolve("web"), ["web/b.css"]);
  assert.equal(resolve("web/*"), ["web/_c", "web/b.css"]);
  assert.equal(resolve("all:web"), ["web/_c", "web/b.css"]);
});

test("a pattern that cannot be embedded says why", () => {
  assert.throws(() => resolve("absent"), /p\.go:3:12: pattern absent: no matching files found/);
  assert.throws(() => resolve("../a.txt"), /invalid pattern syntax/);
  assert.throws(() => resolve("hidden"), /contains no embeddable files/);
  assert.throws(() => resolve("other"), /in different module/);
});

test.run();
