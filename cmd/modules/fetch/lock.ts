// The go command's file locks. Node cannot call flock(2), so the flock utility locks a descriptor that
// it inherits, and the lock lasts until we close ours or die. Where there is no such utility we go without:
// our own writes are atomic renames, and only a go command at work on the very same module could collide.
import { spawn } from "node:child_process";
import { closeSync, mkdirSync, openSync } from "node:fs";
import { dirname } from "node:path";
import { kindOf } from "../../paths.ts";

export async function withLock<T>(file: string, action: () => Promise<T> | T): Promise<T> {
  mkdirSync(dirname(file), { recursive: true });
  const descriptor = openSync(file, "a");
  try {
    const utility = ["/usr/bin/flock", "/bin/flock"].find((path) => kindOf(path) === "file");
    if (utility !== undefined) {
      const child = spawn(utility, ["3"], { stdio: ["ignore", "ignore", "ignore", descriptor] });
      await new Promise((done) => child.on("close", done).on("error", done));
    }
    return await action();
  } finally {
    closeSync(descriptor);
  }
}
