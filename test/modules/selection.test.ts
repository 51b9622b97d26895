// Runs the same module commands under tsgo and under the reference, and compares what they write.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { filesBelow } from "../../cmd/files.ts";
import { hasReference, type Outcome, skip } from "../harness.ts";
import { goMod, Project, source } from "./project.ts";
import { type Files, Registry } from "./registry.ts";

const test = suite("module commands");

async function runAll(project: Project, [first, ...rest]: string[]): Promise<Outcome> {
  const outcome = await project.start(first).outcome;
  return rest.length > 0 && outcome.status === 0 ? runAll(project, rest) : outcome;
}

function compare(name: string, publish: (registry: Registry) => Files, lines: string[]): void {
  if (!hasReference) {
    skip(test, name, "no go on PATH");
    return;
  }
  test(name, async () => {
    const registry = await Registry.start();
    const files = publish(registry);
    const projects = [0, 1].map(() => new Project(files, { ...registry.settings, GOSUMDB: "off" }));
    projects[1].command = ["go"];
    for (const line of lines) {
      const outcomes = await Promise.all(projects.map((project) => runAll(project, line.split(" && "))));
      const [ours, theirs] = projects.map((project, index) => {
        // The reference may leave an empty go.sum behind.
        const contents = filesBelow(project.dir)
          .filter((file) => project.read(file) !== "")
          .map((file) => `== ${file}\n${project.read(file)}`);
        return [outcomes[index].status, outcomes[index].stdout, ...contents].join("\n");
      });
      assert.fixture(ours, theirs, `${line}\n${outcomes.map(({ stderr }) => stderr).join("--- the reference:\n")}`);
    }
  });
}

/** Publishes a module with one package, which imports all that it requires. */
function publishSimple(registry: Registry, name: string, requires: string[] = [], extra: string[] = []): void {
  const [path] = name.split("@");
  registry.publish(name, {
    "go.mod": goMod(path, "1.21", ...requires.map((required) => `require ${required.replace("@", " ")}`), ...extra),
    "p.go": source(
      "p",
      requires.map((required) => required.split("@")[0]),
    ),
    LICENSE: "none",
    "cmd/main.go": "package main\nfunc main() {}\n",
  });
}

function publishFamily(registry: Registry): Files {
  for (const version of ["v1.0.0", "v1.0.1", "v1.1.0", "v1.2.0", "v1.3.0-rc.1"])
    publishSimple(registry, `m.test/b@${version}`);
  publishSimple(registry, "m.test/a@v1.0.0", ["m.test/b@v1.0.0"]);
  publishSimple(registry, "m.test/a@v1.1.0", ["m.test/b@v1.1.0"]);
  publishSimple(registry, "m.test/a@v1.2.0", ["m.test/b@v1.1.0"], ["retract v1.2.0 // broken"]);
  publishSimple(registry, "m.test/a/v2@v2.0.0");
  publishSimple(registry, "m.test/untagged@v0.0.0-20200102030405-abcdefabcdef");
  for (const version of ["v1.0.0", "v3.0.0+incompatible"])
    registry.publish(`m.test/old@${version}`, { "p.go": "package p" });
  return { "go.mod": `// Top.\n${goMod("app", "1.26")}`, "main.go": source("main", ["m.test/a"]) };
}

compare("queries, upgrades and downgrades", publishFamily, [
  "get",
  "get m.test/b@v1.0.0",
  "get -u=patch",
  "get -u ./...",
  "get m.test/b@<v1.2.0 m.test/old m.test/untagged m.test/a/v2/cmd",
  "get m.test/a@v1.1.0 m.test/b@v1.0",
  "get m.test/b@v1.3.0-rc.1",
  "get m.test/b@upgrade",
  "get m.test/b@latest",
  "get m.test/absent",
  "get -tool m.test/b/cmd",
  "get m.test/b@none",
  "mod tidy",
  "get go@1.22.3",
  "mod why -m m.test/b m.test/old",
]);

compare(
  "replacements, exclusions and vendoring",
  (registry) => ({
    ...publishFamily(registry),
    "main.go": source("main", ["m.test/a", "local/l"]),
    "l/go.mod": goMod("local/l", "1.20"),
    "l/l.go": source("l", ["embed"], "//go:embed data\nvar s string"),
    "l/data/d.txt": "embedded",
    "l/l_test.go": source("l", ["m.test/old"]),
    "l/gen.go": `//go:build ignore\n\n${source("main", ["m.test/absent"])}`,
  }),
  [
    "mod edit -replace=local/l=./l -exclude=m.test/a@v1.1.0 -replace=m.test/b@v1.0.0=m.test/b@v1.2.0",
    "mod tidy -diff",
    "mod tidy",
    "mod graph",
    "mod vendor",
    "list m.test/... local/l",
    "mod edit -require=m.test/b@v1.1.0",
    "list m.test/a",
  ],
);

compare(
  "edits keep comments and order",
  () => ({
    "go.mod":
      '// Top.\n\n// Deprecated: old.\nmodule "app" // name\ngo 1.21\nrequire z.test/z v1.0.0 // why\nrequire (\n\n\t// Second.\n' +
      "\tb.test/b v1.0.0\n\n\n\ta.test/a v1.0.0 // indirect; kept\n\t// Last.\n)\n\n// Aside.\n\nretract [v1.0.0,v1.1.0] // bad\n",
  }),
  [
    "mod edit -fmt",
    "mod edit -json",
    "mod edit -require=c.test/c@v1.2.3 -droprequire=z.test/z -toolchain=go1.22.0 -godebug=panicnil=1 -retract=v1.5.0 -tool=a.test/a/t",
    "mod edit -exclude=a.test/a@v1.10.0 -exclude=a.test/a@v1.9.0 -replace=a.test/a@v1.0.0=../a -replace=b.test/b=c.test/c@v1.0.0 -ignore=./x",
    "mod edit -replace=a.test/a=./a -dropreplace=b.test/b -go=none -module=other -dropretract=v1.5.0 -print",
    "mod edit -require=nothing",
  ],
);

compare(
  "a workspace",
  (registry) => {
    publishFamily(registry);
    return {
      "x/go.mod": goMod("x.test/x", "1.22", "require m.test/b v1.0.0"),
      "x/x.go": source("x", ["m.test/b"]),
      "y/go.mod": goMod("x.test/y", "1.22", "require m.test/b v1.2.0"),
      "y/y.go": source("y", ["m.test/b"]),
    };
  },
  [
    "-C x mod tidy",
    "-C y mod tidy",
    "work init x",
    "work use -r .",
    "list -m all",
    "work sync && -C x mod tidy",
    "work edit -dropuse=./y -go=1.26",
  ],
);

/** Random graphs of pruned and unpruned modules, whose tests import more than their packages do. */
function publishRandom(registry: Registry, seed: number): Files {
  let state = seed * 7919;
  const random = (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const paths = [..."abcdefgh"].map((letter) => `m.test/${letter}`);
  const moduleOf = (path: string, later: string[], goVersion: string): Files => {
    const used = later.filter(() => random(5) < 2);
    const requires = used.filter(() => random(8) > 0).map((other) => `require ${other} v1.${random(3)}.0`);
    return {
      "go.mod": goMod(path, goVersion, ...requires),
      "p.go": source(
        "p",
        used.filter(() => random(2) === 0),
      ),
      "p_test.go": source(
        "p",
        used.filter(() => random(2) === 0),
      ),
    };
  };
  for (const [index, path] of paths.entries()) {
    for (const minor of [0, 1, 2])
      registry.publish(`${path}@v1.${minor}.0`, moduleOf(path, paths.slice(index + 1), ["1.16", "1.17"][random(2)]));
  }
  return moduleOf("app", paths, ["1.15", "1.16", "1.18", "1.22"][seed % 4]);
}

for (let seed = 1; seed <= Number(process.env.TSGO_MODULE_SEEDS ?? 8); seed++) {
  compare(`random graph ${seed}`, (registry) => publishRandom(registry, seed), [
    "mod tidy",
    "list -m all",
    "mod graph",
  ]);
}

test.run();
