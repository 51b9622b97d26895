// Runs wrk on the loopback interface against one server, built by each toolchain. Linux only.
// BENCH_SECONDS sets the length of each run: by default 10, and 600 for the soak.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { root } from "../chain/paths.ts";
import { type Benchmark, printFigures, timed, toolchains } from "./report.ts";

interface Server {
  pid: number;
  urls: { HTTP: string; HTTPS: string };
}

function secondsOr(standard: number): number {
  const seconds = Number(process.env.BENCH_SECONDS ?? standard);
  if (!Number.isInteger(seconds) || seconds < 1) throw new Error("BENCH_SECONDS must be a whole number above 0");
  return seconds;
}

function buildServers(scratch: string): string[] {
  return toolchains.map((toolchain, i) => {
    const executable = join(scratch, `server${i}`);
    timed([toolchain, "build", "-o", executable, "./bench/httpserver"], root);
    return executable;
  });
}

/** Measures a fresh process of each server in turn. */
async function withEach<T>(executables: string[], measure: (server: Server) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (const executable of executables) {
    const child = spawn(executable, { stdio: ["ignore", "pipe", "inherit"] });
    try {
      const [HTTP, HTTPS] = String((await once(child.stdout, "data"))[0]).split(/\s/);
      results.push(await measure({ pid: Number(child.pid), urls: { HTTP, HTTPS } }));
    } finally {
      child.kill();
    }
  }
  return results;
}

function cpuMicroseconds(pid: number): number {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11);
  return (Number(user) + Number(system)) * 10_000;
}

const residentMegabytes = (pid: number) =>
  Number(readFileSync(`/proc/${pid}/status`, "utf8").match(/VmRSS:\s*(\d+)/)?.[1]) / 1024;

async function wrk(url: string, connections: number, seconds: number) {
  const words = [
    "-t1",
    `-c${connections}`,
    `-d${seconds}s`,
    "--timeout",
    "30s",
    "--latency",
    `${url}/users/42?name=Ada`,
  ];
  const { stdout } = await promisify(execFile)("wrk", words);
  if (/Socket errors|Non-2xx/.test(stdout)) throw new Error(`some requests failed:\n${stdout}`);
  const [, latency, unit] = stdout.match(/99%\s+([\d.]+)(us|ms|s)/) ?? [];
  return {
    requests: Number(stdout.match(/(\d+) requests in/)?.[1]),
    rate: Number(stdout.match(/Requests\/sec:\s+([\d.]+)/)?.[1]),
    p99: Number(latency) * { us: 0.001, ms: 1, s: 1000 }[unit as "us" | "ms" | "s"],
  };
}

export const http: Benchmark = async (scratch) => {
  const [seconds, servers] = [secondsOr(10), buildServers(scratch)];
  for (const scheme of ["HTTP", "HTTPS"] as const) {
    const runs = await withEach(servers, async ({ pid, urls }) => {
      const before = cpuMicroseconds(pid);
      const { requests, rate, p99 } = await wrk(urls[scheme], 64, seconds);
      return [rate, p99, (cpuMicroseconds(pid) - before) / requests];
    });
    const column = (i: number) => runs.map((figures) => figures[i]);
    printFigures(`${scheme}, 64 connections; more is better`, "requests/s", column(0));
    printFigures(`${scheme}, 99th percentile of latency`, "ms", column(1));
    printFigures(`${scheme}, server's CPU for a request`, "µs", column(2));
  }
};

/** Samples the server's resident memory ten times under 1,000 connections. It should stay flat. */
export const soak: Benchmark = async (scratch) => {
  const seconds = secondsOr(600);
  const runs = await withEach(buildServers(scratch), async ({ pid, urls }) => {
    const samples: number[] = [];
    const timer = setInterval(() => samples.push(residentMegabytes(pid)), seconds * 100);
    await wrk(urls.HTTP, 1000, seconds + 1).finally(() => clearInterval(timer));
    return samples;
  });
  for (let i = 0; i < 10; i++) {
    const figures = runs.map((samples) => samples[i]);
    printFigures(`memory after ${(seconds * (i + 1)) / 10} s, 1,000 connections`, "MB", figures);
  }
};
