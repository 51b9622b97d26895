// Files and output. Go's strings hold a byte in each character, and Node's hold text.
import { mkdirSync, readFileSync, renameSync, writeFileSync, writeSync } from "node:fs";
import { dirname } from "node:path";

export const fromText = (text: string) => Buffer.from(text).toString("latin1");
const toText = (bytes: string) => Buffer.from(bytes, "latin1").toString();

/** Repeats a call for as long as its pipe is not ready. */
function patiently<T>(call: () => T): T {
  for (;;) {
    try {
      return call();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
    }
  }
}

export function write(descriptor: number, text: string): void {
  const bytes = Buffer.from(text, "latin1");
  for (let done = 0; done < bytes.length; ) done += patiently(() => writeSync(descriptor, bytes, done));
}

export function readFile(path: string): Uint8Array {
  return new Uint8Array(readFileSync(path === "-" ? 0 : toText(path)));
}

export function writeFile(path: string, data: Uint8Array, executable: boolean): void {
  const file = toText(path);
  const temporary = `${file}.${process.pid}.tmp`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(temporary, data, { mode: executable ? 0o777 : 0o666 });
  renameSync(temporary, file);
}

/** Returns why the action failed, or "". */
export function problemOf(action: () => void): string {
  try {
    action();
    return "";
  } catch (error) {
    return fromText(error instanceof Error ? error.message : String(error));
  }
}
