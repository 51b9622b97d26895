// Starts and stops the server of `tsgo doc -http`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { host } from "../environment.ts";
import { Failure, isSystemError } from "../failure.ts";
import { isLoopback } from "./guards.ts";
import { Router, type SiteOptions } from "./routes.ts";

export const defaultAddress = "localhost:6060";

/** An address without a host means loopback, not every interface as it does to Go. */
export function parseAddress(address: string): { name: string; port: number } {
  const [, name, port] = /^(?:\[?(.*?)\]?:)?(\d{1,5})$/.exec(address) ?? [];
  if (port === undefined || Number(port) > 65535) {
    throw new Failure(`invalid value "${address}" for flag -http: want [host]:port, as in -http=${defaultAddress}`, 2);
  }
  return { name: !name || name === "localhost" ? "127.0.0.1" : name, port: Number(port) };
}

/** Serves until interrupted. `start` is the page to begin at. */
export async function serve(options: SiteOptions, address: string, start: string): Promise<void> {
  const { name, port } = parseAddress(address);
  const server = createServer();
  try {
    await once(server.listen(port, name), "listening");
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const cause =
      error.code === "EADDRINUSE" ? `port ${port} is in use` : `cannot listen on ${address}: ${error.message}`;
    throw new Failure(
      `tsgo doc: ${cause}\nName another with -http=localhost:PORT; with port 0, any free one is taken.`,
    );
  }

  const bound = server.address() as AddressInfo;
  const router = new Router(options, isLoopback(bound.address));
  server.on("request", (request, response) => router.handle(request, response));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => {
      router.close();
      process.exit(0);
    });
  }

  const shown = bound.family === "IPv6" ? `[${bound.address}]` : bound.address.replace(/^127\.0\.0\.1$/, "localhost");
  const url = `http://${shown}:${bound.port}${start}`;
  if (!isLoopback(bound.address)) {
    console.error("tsgo doc: warning: other machines can read this module's source; examples cannot be run");
  }
  console.log(`Serving documentation at ${url}`);
  if (process.stdout.isTTY) openBrowser(url);
}

/** If there is no browser, the printed address will do. */
export function openBrowser(url: string): void {
  const openers: Record<string, string[]> = { darwin: ["open"], windows: ["rundll32", "url.dll,FileProtocolHandler"] };
  const [program, ...words] = process.env.BROWSER ? [process.env.BROWSER] : (openers[host.os] ?? ["xdg-open"]);
  const child = spawn(program, [...words, url], { stdio: "ignore", detached: true });
  child.on("error", () => {}).unref();
}
