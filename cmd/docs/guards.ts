// Who may read the site, and who may run code through it.
import { timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

/** An answer other than a page. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export const isLoopback = (host: string) => /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);

function hostOf({ headers }: IncomingMessage): { name: string; port: number } {
  const [, name = "", port = "80"] = /^(.*?)(?::(\d+))?$/.exec(headers.host ?? "") ?? [];
  return { name, port: Number(port) };
}

/** Another site could point its own name at 127.0.0.1, and so read the pages and the token in them. */
export function requireLocalName(request: IncomingMessage): void {
  if (!isLoopback(hostOf(request).name)) throw new Refusal(403, "This server answers only to the name localhost.");
}

/** Only a page of this very server may run code. Without a token, none may. */
export function requireOwnPage(request: IncomingMessage, token: string | undefined): void {
  if (token === undefined) throw new Refusal(403, "Examples run only on a server that is bound to loopback.");
  const { host, origin, "x-tsgo-token": given = "" } = request.headers;
  if (hostOf(request).port !== request.socket.localPort || origin !== `http://${host}`) {
    throw new Refusal(403, "Examples run only from this server's own pages.");
  }
  const [wanted, got] = [Buffer.from(token), Buffer.from(String(given))];
  if (wanted.length !== got.length || !timingSafeEqual(wanted, got)) {
    throw new Refusal(403, "The token is not this server's. Reload the page.");
  }
}

export async function readBody(request: IncomingMessage, limit: number): Promise<string> {
  const length = Number(request.headers["content-length"]);
  if (Number.isNaN(length)) throw new Refusal(411, "The request must state its length.");
  if (length > limit) throw new Refusal(413, `The program is longer than ${limit / 1024} KB.`);
  return Buffer.concat(await request.toArray()).toString();
}
