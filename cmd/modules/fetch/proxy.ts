// The GOPROXY list, and the protocol of its proxies: https://go.dev/ref/mod#goproxy-protocol
import { Failure } from "../../failure.ts";
import { privacySetting, setting } from "../../settings.ts";
import { escapeCase, matchesPrefixPatterns } from "../names.ts";
import { redact } from "./credentials.ts";
import { fetchBytes } from "./http.ts";
import { type Info, NotFound, type Source, sizeLimits } from "./source.ts";

export interface ProxyEntry {
  /** A URL, "direct" or "off". */
  address: string;
  /** A | follows it, so any failure leads on to the next entry, and not only "not found". */
  isOptional: boolean;
}

export function proxyList(): ProxyEntry[] {
  const entries = [...(setting("GOPROXY") || "direct").matchAll(/([^,|\s]+)\s*([,|]?)/g)].map(([, word, separator]) => {
    const isKeyword = word === "direct" || word === "off";
    const address = isKeyword || word.includes(":/") ? word.replace(/\/+$/, "") : `https://${word}`;
    if (!isKeyword && !(URL.canParse(address) && /^(https?|file):/.test(address))) {
      throw new Failure(`invalid GOPROXY entry ${redact(word)}: want an https, http or file URL, direct or off`);
    }
    return { address, isOptional: separator === "|" };
  });
  if (entries.length === 0) throw new Failure("GOPROXY list is not the empty string, but contains no entries");
  return entries;
}

export function proxiesFor(path: string): ProxyEntry[] {
  const isPrivate = matchesPrefixPatterns(privacySetting("GONOPROXY"), path);
  return isPrivate ? [{ address: "direct", isOptional: false }] : proxyList();
}

/** Asks each entry in turn. Of several failures it reports a real one before a "not found". */
export async function firstAnswer<T>(entries: ProxyEntry[], ask: (address: string) => Promise<T>): Promise<T> {
  const failures: Failure[] = [];
  for (const { address, isOptional } of entries) {
    try {
      if (address === "off") throw new NotFound("module lookup disabled by GOPROXY=off");
      return await ask(address);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      failures.push(error);
      if (address === "direct" || address === "off" || !(isOptional || error instanceof NotFound)) break;
    }
  }
  throw failures.findLast((failure) => !(failure instanceof NotFound)) ?? failures.at(-1);
}

export function proxySource(address: string, path: string): Source {
  const get = (name: string, limit = sizeLimits.metadata) =>
    fetchBytes(`${address}/${escapeCase(path)}/${name}`, limit);
  const file = (version: string, extension: string) =>
    `@v/${encodeURIComponent(escapeCase(version)).replaceAll("%2B", "+")}.${extension}`;
  return {
    versions: async () => String(await get("@v/list")).match(/^\S+/gm) ?? [],
    info: async (revision) =>
      parseInfo(address, String(await get(revision === undefined ? "@latest" : file(revision, "info")))),
    goMod: (version) => get(file(version, "mod"), sizeLimits.goMod),
    zip: (version) => get(file(version, "zip"), sizeLimits.zip),
  };
}

export function parseInfo(origin: string, text: string): Info {
  try {
    const info = JSON.parse(text) as Info;
    if (typeof info.Version === "string" && (info.Time === undefined || !Number.isNaN(Date.parse(info.Time))))
      return info;
  } catch {
    // Reported below.
  }
  throw new Failure(`invalid version information from ${redact(origin)}`);
}
