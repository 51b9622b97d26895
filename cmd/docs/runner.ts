// Builds and runs an example that the reader may have edited.
import { type ChildProcess, spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { isSea } from "node:sea";
import { host } from "../environment.ts";
import { isSystemError } from "../failure.ts";
import { describeEnd } from "../processes.ts";

export const limits = { buildSeconds: 120, runSeconds: 10, outputBytes: 64 * 1024, sourceBytes: 256 * 1024, atOnce: 2 };

export interface Outcome {
  output: string;
  /** Absent if it ran to a good end. */
  failure?: string;
}

export class Runner {
  private readonly buildFlags: string[];
  private readonly children = new Set<ChildProcess>();
  private readonly folders = new Set<string>();

  constructor(buildFlags: string[]) {
    this.buildFlags = buildFlags;
  }

  get isBusy(): boolean {
    return this.folders.size >= limits.atOnce;
  }

  /** The program is built against the working directory's modules. It runs in `dir`, or else in an empty folder. */
  async run(source: string, dir?: string): Promise<Outcome> {
    const folder = mkdtempSync(resolve(process.env.GOTMPDIR || tmpdir(), "tsgo-example-"));
    this.folders.add(folder);
    try {
      const [file, program] = [join(folder, "main.go"), join(folder, "example.exe")];
      writeFileSync(file, source);
      const tsgo = isSea() ? [process.execPath] : [process.execPath, ...process.execArgv, process.argv[1]];
      const command = [...tsgo, "build", ...this.buildFlags, "-buildvcs=false", "-o", program, file];
      const built = await this.execute(command, process.cwd(), limits.buildSeconds);
      if (built.failure === undefined) return await this.execute([program], dir ?? folder, limits.runSeconds);
      const output = built.output.replace(/^# .*\n/, "").replace(/^.*tsgo-example-\w+[/\\]/gm, "");
      return { output, failure: built.failure.startsWith("exit") ? "it does not build" : built.failure };
    } catch (error) {
      if (!isSystemError(error)) throw error;
      return { output: error.message, failure: "it could not be started; is it package main?" };
    } finally {
      this.remove(folder);
    }
  }

  /** Ends whatever still runs. */
  close(): void {
    for (const child of this.children) killGroup(child);
    for (const folder of this.folders) this.remove(folder);
  }

  private remove(folder: string): void {
    this.folders.delete(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }

  private execute([program, ...words]: string[], cwd: string, seconds: number): Promise<Outcome> {
    const env = { ...process.env, GOOS: host.os, GOARCH: host.arch };
    const detached = host.os !== "windows"; // a group of its own, so that what it starts ends with it
    const child = spawn(program, words, { cwd, env, detached, windowsHide: true, stdio: ["ignore", "pipe", "pipe"] });
    this.children.add(child);
    let output = Buffer.alloc(0);
    let stopped: string | undefined;
    const stop = (reason: string) => {
      stopped ??= reason;
      killGroup(child);
      child.stdout.destroy();
      child.stderr.destroy();
    };
    const timer = setTimeout(stop, seconds * 1000, `stopped after ${seconds} seconds`);
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk: Buffer) => {
        output = Buffer.concat([output, chunk]);
        if (output.length > limits.outputBytes) stop(`stopped after ${limits.outputBytes / 1024} KB of output`);
      });
    }
    child.on("exit", () => killGroup(child));
    return new Promise<Outcome>((done, fail) => {
      child.on("error", fail);
      child.on("close", (code, signal) => {
        const failure = stopped ?? (code === 0 ? undefined : describeEnd(code, signal));
        done({ output: output.subarray(0, limits.outputBytes).toString(), failure });
      });
    }).finally(() => {
      clearTimeout(timer);
      this.children.delete(child);
    });
  }
}

function killGroup(child: ChildProcess): void {
  try {
    if (host.os === "windows" || child.pid === undefined) child.kill("SIGKILL");
    else process.kill(-child.pid, "SIGKILL");
  } catch (error) {
    if (!isSystemError(error)) throw error; // the group is gone already
  }
}
