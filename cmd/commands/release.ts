import { buildFlags, jobCount } from "../build/options.ts";
import type { Command } from "../command.ts";
import { Failure } from "../failure.ts";
import { shortPath } from "../paths.ts";
import { type Artifact, artifactsOf, readIndex, sizeTable } from "../release/artifacts.ts";
import { configName } from "../release/config.ts";
import { libraryLicences, readLicences } from "../release/licences.ts";
import { compareOutput, openOutput, replaceOutput, requireReplaceable } from "../release/output.ts";

const flags = {
  config: { type: "string", describe: `Read this file, not ${configName} beside go.mod` },
  o: { type: "string", describe: "The folder of the release; by default dist beside go.mod" },
  p: buildFlags.p,
  targets: { type: "string", describe: "Comma-separated os/arch or os; by default all of 'tsgo tool dist list'" },
  verify: { type: "boolean", describe: "Rebuild without the cache and compare with the folder; write nothing" },
} as const;

export const release: Command<typeof flags> = {
  usage: "[-verify] [-targets list] [-o folder] [-config file] [-p n] [packages]",
  describe: "Build archives to publish for every target",
  details:
    "It sets main.version, main.commit and main.date from git, and replaces dist/ with an archive for each target, " +
    "their checksums, artifacts.json and a CycloneDX SBOM. The same commit always gives the same bytes. " +
    "Without packages it takes the programs at the module's root and below cmd/.",
  flags,
  examples: [
    ["tsgo release", "Release the current commit"],
    ["tsgo release -verify", "Check that dist/ is what this source builds"],
  ],
  async handler(values, packages, installation) {
    const { currentModule, defaultOutput, loadProject } = await import("../release/project.ts");
    const { buildMatrix } = await import("../release/matrix.ts");
    const jobs = jobCount(values);
    const { workspace, main } = currentModule();
    const output = openOutput(values.o || defaultOutput(main));
    const recorded = values.verify ? readIndex(output) : undefined;
    if (recorded === undefined) requireReplaceable(output);

    const targets = values.targets?.split(/[\s,]+/).filter(Boolean) ?? recorded?.targets;
    const project = loadProject(workspace, main, { config: values.config, targets, packages, output });
    const { version, snapshot } = project.revision;
    if (snapshot !== undefined) console.error(`tsgo release: this is a snapshot, because ${snapshot}`);
    if (recorded !== undefined && recorded.version !== version) {
      const cause = `${shortPath(output)} holds version ${recorded.version}, but the source is at ${version}`;
      throw new Failure(`tsgo release: ${cause}\nCheck out the commit that was released.`);
    }

    const names = project.platforms.map(({ name }) => name).join(", ");
    console.error(`${recorded ? "Rebuilding" : "Building"} ${project.name} ${version} for ${names}`);
    const packed = await buildMatrix(installation, project, { jobs, afresh: recorded !== undefined });
    const artifacts = artifactsOf(project, packed, readLicences(installation.root, libraryLicences));
    if (recorded === undefined) {
      replaceOutput(output, artifacts);
      console.log(`Released ${project.name} ${version} in ${shortPath(output)}\n\n${sizeTable(artifacts)}`);
    } else {
      // The other files describe the whole matrix, so a part of it cannot reproduce them.
      const isPartial = project.platforms.length < recorded.targets.length;
      verify(output, isPartial ? artifacts.filter(({ type }) => type === "archive") : artifacts);
    }
  },
};

function verify(output: string, artifacts: Artifact[]): void {
  const verdicts = artifacts.map((artifact) => compareOutput(output, artifact));
  for (const [index, { name }] of artifacts.entries()) console.log(`${verdicts[index].padEnd(10)} ${name}`);
  if (verdicts.some((verdict) => verdict !== "identical"))
    throw new Failure(`tsgo release: ${shortPath(output)} is not what this source builds with this version of tsgo`);
}
