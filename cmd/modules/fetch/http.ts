// Fetches a URL: a few at a time, with retries, time-outs and a limit on size.
import { readFileSync, statSync } from "node:fs";
import { STATUS_CODES } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { createSecureContext } from "node:tls";
import { fileURLToPath } from "node:url";
import { type Dispatcher, EnvHttpProxyAgent, request } from "undici";
import { tsgoVersion } from "../../environment.ts";
import { Failure } from "../../failure.ts";
import { kindOf } from "../../paths.ts";
import { authorization, certificateAuthorities, netrcFile, redact } from "./credentials.ts";
import { NotFound } from "./source.ts";

const attempts = 3;
const mostRedirects = 10;
const silenceLimit = 60_000;

export interface Response {
  status: number;
  body: Buffer;
}

let dispatcher: Dispatcher | undefined;

function createDispatcher(): Dispatcher {
  const tls = { secureContext: createSecureContext({ ca: certificateAuthorities() }) };
  const exempt = process.env.no_proxy ?? process.env.NO_PROXY ?? "";
  return new EnvHttpProxyAgent({
    connect: { ...tls, timeout: 30_000 },
    requestTls: tls,
    proxyTls: tls,
    connections: 12,
    headersTimeout: 3 * silenceLimit, // a proxy may first have to fetch the module itself
    bodyTimeout: silenceLimit,
    noProxy: exempt === "*" ? exempt : `${exempt},localhost,127.0.0.1,[::1]`,
  });
}

const tooLarge = (limit: number) => new Failure(`the answer is larger than the limit of ${limit} bytes`);

/** Credentials are worked out anew for each hop, so that a redirect takes none to another host. */
async function follow(url: URL, limit: number, redirects = 0): Promise<Response> {
  dispatcher ??= createDispatcher();
  const login = authorization(url);
  const headers = { "user-agent": `tsgo/${tsgoVersion}`, ...(login && { authorization: login }) };
  const response = await request(url.origin + url.pathname + url.search, { dispatcher, headers });
  const { location, "content-length": length } = response.headers;
  if ([301, 302, 303, 307, 308].includes(response.statusCode) && typeof location === "string") {
    await response.body.dump();
    const next = new URL(location, url);
    if (redirects === mostRedirects) throw new Failure(`stopped after ${mostRedirects} redirects`);
    if (next.protocol !== "https:" && next.protocol !== url.protocol)
      throw new Failure(`redirected to insecure URL ${redact(next.href)}`);
    return follow(next, limit, redirects + 1);
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response.body) {
    size += chunk.length;
    if (size > limit || Number(length) > limit) throw tooLarge(limit);
    chunks.push(chunk);
  }
  return { status: response.statusCode, body: Buffer.concat(chunks) };
}

function readFileUrl(url: URL, limit: number): Response {
  const file = fileURLToPath(url);
  if (kindOf(file) !== "file") return { status: 404, body: Buffer.alloc(0) };
  if (statSync(file).size > limit) throw tooLarge(limit);
  return { status: 200, body: readFileSync(file) };
}

const passingFaults = /^(ECONNRESET|EPIPE|EAI_AGAIN|UND_ERR_(SOCKET|RES_CONTENT_LENGTH_MISMATCH|BODY_TIMEOUT))$/;

/** Returns the answer, whatever its status. */
export async function respond(address: string, limit: number): Promise<Response> {
  for (let attempt = 1; ; attempt++) {
    try {
      const url = new URL(address);
      const response = url.protocol === "file:" ? readFileUrl(url, limit) : await follow(url, limit);
      if (attempt === attempts || ![429, 500, 502, 503, 504].includes(response.status)) return response;
    } catch (error) {
      const { code = "", message } = error as NodeJS.ErrnoException;
      const hint = /CERT|SIGNATURE/.test(code)
        ? "\n\tTo trust another certificate authority, name its file in SSL_CERT_FILE."
        : "";
      if (attempt === attempts || !passingFaults.test(code))
        throw new Failure(redact(`reading ${address}: ${message || code}${hint}`));
    }
    await sleep(200 * attempt ** 2);
  }
}

export function describeRefusal(address: string, { status, body }: Response): string {
  const said = body.toString("utf8", 0, 650).trim();
  const isPlain = said !== "" && !said.startsWith("<") && !/[^\n\t\P{Cc}]/u.test(said);
  const lines = [`reading ${address}: ${status} ${STATUS_CODES[status] ?? ""}`];
  if (isPlain) lines.push(`server response: ${said.replaceAll("\n", "\n\t")}`);
  if (status === 401 || status === 403)
    lines.push(`If it needs a login, add one for ${new URL(address).host} to ${netrcFile()}.`);
  return redact(lines.join("\n\t"));
}

export async function fetchBytes(address: string, limit: number): Promise<Buffer> {
  const response = await respond(address, limit);
  if (response.status === 200) return response.body;
  throw new (response.status === 404 || response.status === 410 ? NotFound : Failure)(
    describeRefusal(address, response),
  );
}
