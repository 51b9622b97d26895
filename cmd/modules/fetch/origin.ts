// Finds the repository behind a module path: https://go.dev/ref/mod#vcs-find
import { Failure } from "../../failure.ts";
import { hasPathPrefix } from "../../paths.ts";
import { setting } from "../../settings.ts";
import { filePathProblem, matchesPrefixPatterns } from "../names.ts";
import { redact } from "./credentials.ts";
import { Repository } from "./git.ts";
import { GitSource } from "./gitsource.ts";
import { describeRefusal, respond } from "./http.ts";
import { proxySource } from "./proxy.ts";
import { NotFound, type Source, sizeLimits } from "./source.ts";

/** The content of a go-import meta tag. */
interface Origin {
  prefix: string;
  system: string;
  address: string;
  folder: string;
}

function parseOrigins(page: string): Origin[] {
  const head = page.split(/<\/head|<body/i)[0];
  return (head.match(/<meta\s[^<>]*>/gi) ?? []).flatMap((tag) => {
    const attribute = (name: string) =>
      new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, "i").exec(tag)?.slice(1).find(Boolean);
    const [prefix, system, address, folder = ""] = (attribute("content") ?? "").trim().split(/\s+/);
    return attribute("name") === "go-import" && address !== undefined ? [{ prefix, system, address, folder }] : [];
  });
}

async function discover(path: string, isInsecure: boolean): Promise<Origin> {
  const ask = async (address: string) => ({ address, response: await respond(address, sizeLimits.metadata) });
  const unrecognized = (cause: string) => new NotFound(`unrecognized import path "${path}": ${cause}`);
  const { address, response } = await ask(`https://${path}?go-get=1`)
    .catch((error: unknown) => (isInsecure ? ask(`http://${path}?go-get=1`) : Promise.reject(error)))
    .catch((error: Error) => Promise.reject(unrecognized(error.message)));
  const matching = parseOrigins(String(response.body)).filter(({ prefix }) => hasPathPrefix(path, prefix));
  const origin = matching.find(({ system }) => system === "mod") ?? matching[0];
  if (origin !== undefined) return origin;
  throw unrecognized(
    response.status === 200 ? `${address} has no go-import meta tag for it` : describeRefusal(address, response),
  );
}

/** Applies GOVCS, whose first matching rule counts. */
function allowsGit(path: string): boolean {
  const visibility = matchesPrefixPatterns(setting("GOPRIVATE"), path) ? "private" : "public";
  const rules = setting("GOVCS")
    .split(",")
    .map((rule) => rule.trim().split(":"));
  const [, systems = "all"] =
    rules.find(([pattern]) => pattern === visibility || matchesPrefixPatterns(pattern, path)) ?? [];
  return systems.split("|").some((system) => system === "git" || system === "all");
}

export async function originSource(path: string): Promise<Source> {
  const isInsecure = matchesPrefixPatterns(setting("GOINSECURE"), path);
  const named = /^([^/]+\/.*?\.git)(\/|$)/.exec(path)?.[1];
  const origin = named
    ? { prefix: named, system: "git", address: `https://${named}`, folder: "" }
    : await discover(path, isInsecure);
  // The page may sit below the prefix that it claims; only the prefix's own page can vouch for that.
  if (
    !named &&
    origin.prefix !== path &&
    JSON.stringify(await discover(origin.prefix, isInsecure)) !== JSON.stringify(origin)
  ) {
    throw new Failure(`${path} and ${origin.prefix} disagree about their repository`);
  }
  const { prefix, system, address, folder } = origin;
  const schemes = isInsecure ? /^(https?|ssh|git\+ssh|git):\/\/[^-]/ : /^(https|ssh|git\+ssh):\/\/[^-]/;
  if (!schemes.test(address))
    throw new Failure(`refusing the repository ${redact(address)}; GOINSECURE allows http and git URLs`);
  if (folder !== "" && (filePathProblem(folder) || folder.startsWith("-")))
    throw new Failure(`invalid subdirectory "${folder}"`);
  if (system === "mod") return proxySource(address, path);
  if (system !== "git")
    throw new Failure(`it is kept in ${system}, and tsgo speaks only git; fetch it through a proxy (GOPROXY)`);
  if (!allowsGit(path)) throw new Failure(`GOVCS disallows using git for ${path}`);
  return new GitSource(await Repository.open(address), path, prefix, folder);
}
