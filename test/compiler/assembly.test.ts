import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { root } from "../../chain/paths.ts";
import { moduleWith, tsgo } from "../harness.ts";

const test = suite("assembly");

test("assembly and Go call each other", () => {
  const { stdout, stderr } = tsgo(join(root, "test", "testdata", "assembly"), ["run", "."]);
  assert.is(stdout, "4001 2001 7 1\nruntime error: invalid memory address or nil pointer dereference\n", stderr);
});

test("an unknown instruction is reported with its place", () => {
  const folder = moduleWith({ "p.go": "package p\n\nfunc f()\n", "p.s": "TEXT ·f(SB), $0\n\tFROB AX\n" });
  const { status, stderr } = tsgo(folder, ["build"]);
  assert.is(status, 1);
  assert.match(stderr, 'p.s:2: unrecognized instruction "FROB"');
});

test.run();
