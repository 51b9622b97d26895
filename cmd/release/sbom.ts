// A CycloneDX 1.5 bill of materials. It is read from the executables, so it lists only modules that they import.
import { digest } from "../digest.ts";
import { goRelease, tsgoVersion } from "../environment.ts";
import { compareText } from "../modules/versions.ts";
import type { Licence } from "./licences.ts";

export interface Subject {
  name: string;
  module: string;
  version: string;
  date: string;
}

export interface Licences {
  library: Licence[];
  /** By the path that go.mod requires. */
  modules: Map<string, Licence[]>;
}

interface Component {
  type: "application" | "library";
  "bom-ref": string;
  name: string;
  version?: string;
  purl?: string;
  licenses?: { license: { name: string; text: { content: string } } }[];
  properties?: { name: string; value: string }[];
}

export function billOfMaterials(
  { name, module, version, date }: Subject,
  buildInfos: string[],
  licences: Licences,
): object {
  const purl = packageUrl(module, `v${version}`);
  const root: Component = {
    type: "application",
    "bom-ref": purl,
    name,
    version,
    purl,
    licenses: listed(licences.modules.get(module)),
  };
  // It has no package URL: the advisories for the reference's library are not about this one.
  const std: Component = {
    type: "library",
    "bom-ref": "tsgo-std",
    name: "tsgo-std",
    version: tsgoVersion,
    licenses: listed(licences.library),
    properties: [{ name: "tsgo:go-version", value: goRelease }],
  };
  const modules = new Map(
    buildInfos.flatMap((info) => modulesIn(info, module, licences)).map((one) => [one["bom-ref"], one]),
  );
  const components = [...modules.values(), std].sort((a, b) => compareText(a["bom-ref"], b["bom-ref"]));
  const content = {
    metadata: {
      timestamp: date,
      tools: { components: [{ type: "application", name: "tsgo", version: tsgoVersion }] },
      component: root,
    },
    components,
    dependencies: [{ ref: purl, dependsOn: components.map((component) => component["bom-ref"]) }],
  };
  const serialNumber = `urn:uuid:${uuidOf(JSON.stringify(content))}`;
  return { bomFormat: "CycloneDX", specVersion: "1.5", serialNumber, version: 1, ...content };
}

/** A module's line is followed by a "=>" line if something replaces it. */
function modulesIn(buildInfo: string, mainModule: string, licences: Licences): Component[] {
  const rows = buildInfo.split("\n").map((line) => line.split("\t"));
  return rows.flatMap(([word, ...required], index): Component[] => {
    if ((word !== "dep" && word !== "mod") || required[0] === mainModule) return [];
    const isReplaced = rows[index + 1]?.[0] === "=>";
    const [path, version, sum] = isReplaced ? rows[index + 1].slice(1) : required;
    const licenses = listed(licences.modules.get(required[0]));
    // The code of a local folder is not that of any published version.
    if (version === "(devel)") return [{ type: "library", "bom-ref": required[0], name: required[0], licenses }];
    const purl = packageUrl(path, version);
    const properties = [
      ...(sum ? [{ name: "tsgo:go-sum", value: sum }] : []),
      ...(isReplaced ? [{ name: "tsgo:replaces", value: `${required[0]}@${required[1]}` }] : []),
    ];
    return [{ type: "library", "bom-ref": purl, name: path, version, purl, licenses, properties }];
  });
}

function listed(licences: Licence[] = []): Component["licenses"] {
  if (licences.length === 0) return undefined;
  return licences.map(({ name, text }) => ({ license: { name, text: { content: text } } }));
}

function packageUrl(path: string, version: string): string {
  return `pkg:golang/${path.split("/").map(encodeURIComponent).join("/")}@${encodeURIComponent(version)}`;
}

/** A version 8 UUID (RFC 9562) from the content's hash, where others would draw a random one. */
function uuidOf(content: string): string {
  return digest(content).replace(/^(.{8})(.{4}).(.{3}).(.{3})/, "$1-$2-8$3-8$4-");
}
