import { buildFlags, extraTags, moduleMode } from "../build/options.ts";
import type { Command, Flags, FlagValues } from "../command.ts";
import { Addresses } from "../docs/addresses.ts";
import { Catalog, type Folder } from "../docs/catalog.ts";
import { readOperands } from "../docs/lookup.ts";
import { runTool } from "../docs/tool.ts";
import { requestedTarget, requireSupported, type Target } from "../environment.ts";
import { Failure } from "../failure.ts";
import type { Installation } from "../installation.ts";
import { settled } from "../modules/pending.ts";
import { usesModules, Workspace } from "../modules/workspace.ts";
import { buildTags } from "../packages/constraints.ts";
import { Finder } from "../packages/finder.ts";
import { patternPaths } from "../packages/patterns.ts";

const flags = {
  all: { type: "boolean", describe: "Show all the documentation of the package or type" },
  c: { type: "boolean", describe: "Match symbols with their exact case" },
  cmd: { type: "boolean", describe: "List the symbols of a main package too" },
  export: { type: "string", describe: "Write the site as static files into this folder" },
  http: { type: "optional", describe: "Serve the site, at localhost:6060 or at -http=[host]:port" },
  json: { type: "boolean", describe: "Print the documentation as JSON" },
  mod: buildFlags.mod,
  short: { type: "boolean", describe: "One line for each symbol" },
  src: { type: "boolean", describe: "Show the source of the symbol" },
  tags: buildFlags.tags,
  u: { type: "boolean", describe: "Show unexported symbols too" },
} as const satisfies Flags;

type Values = FlagValues<typeof flags>;

export const doc: Command<typeof flags> = {
  usage: "[flags] [package][.symbol[.member]] | package symbol[.member] | -export folder [packages]",
  describe: "Show documentation, in the terminal or as a web site",
  details:
    "A package is a folder, an import path or the end of one; by default it is the one in the working directory. " +
    "A lower-case letter of a symbol matches either case. The site covers std, this module and its dependencies.",
  flags,
  examples: [
    ["tsgo doc json.Decoder.Decode", "Show one method"],
    ["tsgo doc -all sort", "Show a whole package"],
    ["tsgo doc -http", "Read, search and run examples in a browser"],
    ["tsgo doc -export public ./...", "Write this module's documentation as static files"],
  ],
  // -http takes its address after "=", but an address after a space can be nothing else.
  arrange: (words) =>
    words
      .join("\0")
      .replace(/(^|\0)(--?http)\0(?=([^\0/]*:)?\d+(\0|$))/, "$1$2=")
      .split("\0")
      .filter(Boolean),
  async handler(values, operands, installation) {
    requireSupported(requestedTarget());
    if ([values.http, values.export, values.json].filter((value) => value !== undefined).length > 1) {
      throw new Failure("tsgo doc: -http, -export and -json exclude one another", 2);
    }
    if (values.export !== undefined) return exportTo(values.export, installation, values, operands);
    if (operands.length > 2) throw new Failure(`usage: tsgo doc ${doc.usage}\nRun 'tsgo help doc' for details.`, 2);
    if (values.http !== undefined) return serveAt(values.http, installation, values, operands);
    return print(installation, values, operands);
  },
};

function openCatalog(installation: Installation, values: Values, target = requestedTarget()): Catalog {
  const workspace = usesModules() ? Workspace.find(process.cwd(), moduleMode(values)) : new Workspace([]);
  const finder = new Finder(installation.library(), workspace, buildTags(target, extraTags(values)));
  return new Catalog(finder, installation.root);
}

async function print(installation: Installation, values: Values, operands: string[]): Promise<void> {
  const catalog = openCatalog(installation, values);
  const { all: All, short: Short, src: Source, cmd: Command, c: MatchCase, json } = values;
  const Packages = (await readOperands(catalog, operands)).map(({ folder, symbol }) => {
    return { ...catalog.inputOf(folder), Tests: json ? catalog.testsOf(folder) : [], Symbol: symbol };
  });
  const Terminal = { All, Short, Source, Command, MatchCase, JSON: json };
  const reply = await runTool(installation.tools, "terminal", { Packages, Unexported: values.u, Terminal });
  process.stdout.on("error", () => {}); // a pager may leave early
  process.stdout.write(reply.output);
  if (reply.failed) throw new Failure(reply.errors);
}

async function serveAt(address: string, installation: Installation, values: Values, operands: string[]): Promise<void> {
  const { defaultAddress, serve } = await import("../docs/server.ts");
  const catalog = openCatalog(installation, values); // a broken go.mod stops us before the port is taken
  const [start] = operands.length > 0 ? await readOperands(catalog, operands) : [];
  const options = {
    installation,
    openCatalog: (target: Target) => openCatalog(installation, values, target),
    unexported: values.u === true,
    buildFlags: (["mod", "tags"] as const).flatMap((name) => (values[name] ? [`-${name}=${values[name]}`] : [])),
  };
  const page = new Addresses("/").page(start?.folder.path ?? "", start?.symbol);
  await serve(options, address === "true" ? defaultAddress : address, page);
}

async function exportTo(to: string, installation: Installation, values: Values, patterns: string[]): Promise<void> {
  if (to === "") throw new Failure("tsgo doc: -export needs the name of a folder", 2);
  const [{ exportSite }, { Site }] = await Promise.all([import("../docs/export.ts"), import("../docs/site.ts")]);
  const { finder } = openCatalog(installation, values);
  const matches = await settled(() => patterns.map((one) => (one === "unsafe" ? [one] : patternPaths(finder, one))));
  const catalog = new Catalog(finder, installation.root); // it sees what the patterns have downloaded
  const named = matches.flatMap((paths, index): Folder[] => {
    const folders = paths.flatMap((path) => catalog.find(path) ?? []);
    if (folders.length === 0) throw new Failure(`tsgo doc: ${patterns[index]} matches no package`);
    return folders;
  });
  const packages = patterns.length > 0 ? [...new Set(named)] : undefined;
  const site = new Site(installation.tools, catalog, { target: requestedTarget(), unexported: values.u === true });
  await exportSite(installation, site, packages, to);
}
