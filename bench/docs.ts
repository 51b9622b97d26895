// The docs server: how soon its first page comes, and what a warm page or a search costs next to a static file.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, get, type IncomingMessage } from "node:http";
import { printRow, timed, toolchains } from "./report.ts";

const [tsgo] = toolchains;

/** Node spends longer reading these than starting. */
const settings = { NODE_EXTRA_CA_CERTS: "" };

const agent = new Agent({ keepAlive: true });

/** Returns the milliseconds until the whole answer has come. */
async function fetchTime(url: string): Promise<number> {
  const start = performance.now();
  const [response] = (await once(get(url, { agent }), "response")) as [IncomingMessage];
  if (response.statusCode !== 200) throw new Error(`${url} answered ${response.statusCode}`);
  await once(response.resume(), "end");
  return performance.now() - start;
}

/** Starts a server, and tells `use` its address and when it was started. */
async function withServer<T>(cwd: string, use: (url: string, start: number) => Promise<T>): Promise<T> {
  const start = performance.now();
  const server = spawn(tsgo, ["doc", "-http=:0"], { cwd, env: { ...process.env, ...settings } });
  const exited = once(server, "exit");
  try {
    const [line] = await Promise.race([once(server.stdout, "data"), exited]);
    return await use(`http://127.0.0.1:${/:(\d+)/.exec(String(line))?.[1]}`, start);
  } finally {
    server.kill();
    await exited;
  }
}

/** Takes the measures in turn, so that a busy moment hits them all alike, and returns the median of each. */
async function medians(rounds: number, measures: ((round: number) => number | Promise<number>)[]): Promise<number[]> {
  const samples = measures.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of measures.entries()) samples[index].push(await measure(round));
  }
  return samples.map((list) => list.sort((a, b) => a - b)[rounds >> 1]);
}

/** The first row is what the others are compared with. */
function report(names: string[], times: number[]): void {
  for (const [index, name] of names.entries()) {
    printRow(`docs: ${name} (ms)`, times[index].toPrecision(3), "", `${(times[index] / times[0]).toFixed(1)}×`);
  }
}

/** Every beginning of these is searched for, as if it were typed. */
const typed = ["Reader", "http.Client.Do", "sort a slice", "json marshal", "wait for goroutines", "ParseInt"];

export async function docs(scratch: string): Promise<void> {
  const pages = ["/", "/sort", "/go/types"];
  const firstPage = (page: string) => () =>
    withServer(scratch, async (url, start) => {
      await fetchTime(url + page);
      return performance.now() - start;
    });
  const version = () => timed([tsgo, "version"], scratch, settings).seconds * 1000;
  report(
    ["tsgo version", ...pages.map((page) => `start to first page ${page}`)],
    await medians(11, [version, ...pages.map(firstPage)]),
  );

  const queries = typed.flatMap((text) => [...text].map((_, last) => encodeURIComponent(text.slice(0, last + 1))));
  await withServer(scratch, async (url) => {
    await fetchTime(`${url}/sort?complete`);
    const warm = ["/-/site.css", ...pages].map((path) => () => fetchTime(url + path));
    const search = (round: number) => fetchTime(`${url}/-/search.json?q=${queries[round % queries.length]}`);
    report(
      ["static file", ...pages.map((page) => `warm page ${page}`), "search"],
      await medians(501, [...warm, search]),
    );
  });
}
