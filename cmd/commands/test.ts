import { Builder } from "../build/builder.ts";
import type { Command } from "../command.ts";
import { Failure } from "../failure.ts";
import { arrangeWords, binaryWordsMark, checkFlags, testFlags } from "../testing/flags.ts";
import { matchTested, testTag, type Unloadable } from "../testing/packages.ts";
import { TestSession } from "../testing/session.ts";

export const test: Command<typeof testFlags> = {
  usage: "[flags] [packages] [flags] [-args words...]",
  describe: "Build and run the tests of packages",
  details:
    "It runs the tests, examples and fuzz seeds in each package's _test.go files, and prints a line for each " +
    "package. A pass is remembered until the code, or a file or variable that the tests read, changes. " +
    "Unknown flags, and whatever follows -args, go to the test binary.",
  flags: testFlags,
  examples: [
    ["tsgo test ./...", "Test every package at and below this folder"],
    ["tsgo test -v -run 'Parse/empty'", "Watch one subtest"],
    ["tsgo test -run '^$' -bench . -count 10", "Measure, for benchstat"],
    ["tsgo test -coverprofile=c.out ./...", "Record which statements ran, for 'tsgo tool cover'"],
    ["tsgo test -fuzz FuzzParse -fuzztime 30s", "Search for an input that fails"],
  ],
  arrange: arrangeWords,
  async handler(flags, operands, installation) {
    checkFlags(flags);
    const mark = operands.indexOf(binaryWordsMark);
    const [patterns, words] = [operands.slice(0, mark), operands.slice(mark + 1)];
    const temporary = !flags.c && !flags.o && !flags.exec;
    const buildFlags = { buildvcs: "false", ...flags, temporary, v: false, tags: `${flags.tags ?? ""},${testTag}` };
    const unloadable: Unloadable = new Map();
    const builder = await Builder.open(installation, buildFlags, patterns, (finder) =>
      matchTested(finder, patterns, unloadable),
    );
    if (builder.roots.length + unloadable.size === 0) throw new Failure("tsgo: no packages to test");
    if (await new TestSession({ installation, builder, unloadable, flags, patterns, words }).run()) return;
    if (patterns.length > 0 && !flags.json && !flags.c) console.log("FAIL");
    throw new Failure("");
  },
};
