// Runs a test binary.
import { spawn } from "node:child_process";
import { closeSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { describeEnd } from "../processes.ts";

export interface Execution {
  command: string[];
  dir: string;
  scratch: string;
  /** The binary's own limit, in milliseconds; 0 for none. */
  timeout: number;
  onOutput(text: string): void;
}

const pollInterval = 40;

/** How long past its own limit a binary may run, and then how long it has to print its goroutines. */
const [gracePeriod, quitPeriod] = [60_000, 5_000];

const longestTimer = 2 ** 31 - 1;

/**
 * Returns "" if the binary succeeds, or else how it ended.
 * Both its outputs go to one file: Node cannot give them one pipe, and two would lose their order.
 */
export async function execute({ command, dir, scratch, timeout, onOutput }: Execution): Promise<string> {
  const file = openSync(join(scratch, "output"), "a+");
  const [decoder, buffer] = [new StringDecoder("utf8"), Buffer.alloc(1 << 16)];
  let position = 0;
  const drain = () => {
    for (let count = 1; count > 0; position += count) {
      count = readSync(file, buffer, 0, buffer.length, position);
      if (count > 0) onOutput(decoder.write(buffer.subarray(0, count)));
    }
  };

  const [program, ...words] = command;
  const child = spawn(program, words, { cwd: dir, env: { ...process.env, PWD: dir }, stdio: ["ignore", file, file] });
  const timers = [setInterval(drain, pollInterval)];
  if (timeout > 0 && timeout + gracePeriod + quitPeriod < longestTimer) {
    timers.push(setTimeout(() => child.kill("SIGQUIT"), timeout + gracePeriod));
    timers.push(setTimeout(() => child.kill("SIGKILL"), timeout + gracePeriod + quitPeriod));
  }
  const forward = () => child.kill("SIGTERM");
  process.on("SIGTERM", forward);
  const ending = await new Promise<string>((done) => {
    child.on("error", (error) => done(`cannot run ${program}: ${error.message}`));
    child.on("exit", (code, signal) => done(code === 0 ? "" : describeEnd(code, signal)));
  });
  process.off("SIGTERM", forward);
  for (const timer of timers) clearTimeout(timer);
  drain();
  closeSync(file);
  onOutput(decoder.end());
  return child.killed ? `*** Test killed: ${ending}` : ending;
}
