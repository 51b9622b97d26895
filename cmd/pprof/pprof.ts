// The parts of `tsgo tool pprof` that use the network: fetching a profile, and serving its flame graph.
// internal/tools/pprof does the rest.
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer, type IncomingMessage, get as plainGet } from "node:http";
import { get as secureGet } from "node:https";
import type { AddressInfo } from "node:net";
import { isLoopback, Refusal, requireLocalName } from "../docs/guards.ts";
import { openBrowser, parseAddress } from "../docs/server.ts";
import { Failure, isSystemError } from "../failure.ts";
import { describeEnd } from "../processes.ts";

/** The same as the tool's own limit. */
const maxProfileSize = 512 << 20;
const maxRedirects = 5;
/** How long a server may be silent, beyond the length of the profile. */
const patienceSeconds = 60;

const failure = (message: string, exitCode = 1) => new Failure(`tsgo tool pprof: ${message}`, exitCode);

export async function runPprof(tools: string, given: string[]): Promise<void> {
  const words = [...given];
  const [address, seconds] = ["http", "seconds"].map((name) => takeFlag(words, name));
  const listener = address === undefined ? undefined : parseAddress(address);
  if (listener && !isLoopback(listener.name)) {
    throw failure("-http serves only on loopback; to share a flame graph, write it with -html -o FILE", 2);
  }
  if (listener && words.some((word) => /^--?(o|output)(=|$)/.test(word))) {
    throw failure("-http writes no file; use -html with -o", 2);
  }
  const url = urlOf(words.at(-1) ?? "", seconds);
  const input = url && (await download(url));
  const operands = url ? ["-name", shown(url), ...words.slice(0, -1), "-"] : words;

  const { status, signal, error, stdout } = spawnSync(tools, ["pprof", ...(listener ? ["-html"] : []), ...operands], {
    input,
    stdio: [input ? "pipe" : "inherit", listener ? "pipe" : "inherit", "inherit"],
    maxBuffer: 1 << 30,
  });
  if (signal === "SIGPIPE") throw new Failure("", 2); // the reader has seen enough
  if (status === null) throw failure(error?.message ?? describeEnd(status, signal), 2);
  if (status !== 0) throw new Failure("", status);
  if (listener) await serve(stdout, listener.name, listener.port);
}

/** Removes "-name value" or "-name=value" from the words. */
function takeFlag(words: string[], name: string): string | undefined {
  const index = words.findIndex((word) => new RegExp(`^--?${name}(=|$)`).test(word));
  if (index < 0) return undefined;
  const [word] = words.splice(index, 1);
  return word.includes("=") ? word.slice(word.indexOf("=") + 1) : (words.splice(index, 1)[0] ?? "");
}

function urlOf(operand: string, seconds: string | undefined): URL | undefined {
  const text = /^(localhost|[\d.]+):\d+\//.test(operand) ? `http://${operand}` : operand;
  if (!/^https?:\/\//.test(text)) {
    if (seconds !== undefined) throw failure("-seconds applies only to a URL", 2);
    return undefined;
  }
  if (!URL.canParse(text)) throw failure(`${operand} is not a valid URL`, 2);
  const url = new URL(text);
  if (seconds !== undefined) {
    if (!/^[1-9]\d{0,5}$/.test(seconds)) throw failure(`-seconds wants a positive whole number, not "${seconds}"`, 2);
    url.searchParams.set("seconds", seconds);
  }
  return url;
}

/** Leaves out any password. */
const shown = (url: URL) => url.origin + url.pathname + url.search;

async function download(url: URL): Promise<Buffer> {
  console.error(`Fetching ${shown(url)}`);
  try {
    const response = await request(url, maxRedirects);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of response as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > maxProfileSize) throw new Error(`the profile is larger than the limit of ${maxProfileSize >> 20} MB`);
    }
    const body = Buffer.concat(chunks);
    if (response.statusCode === 200) return body;
    const [reason] = body.toString("utf8", 0, 200).split(/\p{Cc}/u);
    throw new Error(`status ${response.statusCode}: ${reason}`);
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw failure(`cannot fetch ${shown(url)}: ${message || code}`);
  }
}

/** Unlike fetch, this can wait as long as a profile takes. */
function request(url: URL, redirects: number): Promise<IncomingMessage> {
  const seconds = Math.min(Math.max(Number(url.searchParams.get("seconds")) || 30, 0), 1e6) + patienceSeconds;
  return new Promise<IncomingMessage>((done, fail) => {
    const sent = (url.protocol === "https:" ? secureGet : plainGet)(url, { agent: false }, done);
    sent.on("error", fail).setTimeout(1000 * seconds, () => sent.destroy(new Error(`no answer in ${seconds} seconds`)));
  }).then((response) => {
    const { location } = response.headers;
    if (location === undefined || response.statusCode === 200 || redirects === 0) return response;
    response.destroy();
    return request(new URL(location, url), redirects - 1);
  });
}

/** Serves one page until interrupted. */
async function serve(page: Buffer, name: string, port: number): Promise<void> {
  const server = createServer((asked, response) => {
    try {
      requireLocalName(asked);
      if (asked.url?.split("?")[0] !== "/") throw new Refusal(404, "The flame graph is at /.");
      response.writeHead(200, { "content-type": "text/html; charset=utf-8", "cache-control": "no-store" }).end(page);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      response.writeHead(error.status, { "content-type": "text/plain; charset=utf-8" }).end(error.message);
    }
  });
  try {
    await once(server.listen(port, name), "listening");
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const cause = error.code === "EADDRINUSE" ? `port ${port} is in use` : error.message;
    throw failure(`${cause}\nName another with -http=localhost:PORT; with port 0, any free one is taken.`);
  }
  const bound = server.address() as AddressInfo;
  const host = bound.family === "IPv6" ? `[${bound.address}]` : bound.address.replace(/^127\.0\.0\.1$/, "localhost");
  const url = `http://${host}:${bound.port}/`;
  console.log(`Serving the flame graph at ${url}`);
  if (process.stdout.isTTY) openBrowser(url);
  await once(server, "close");
}
