// Runs internal/tools/doc. It starts in a few milliseconds, so each question gets a process of its own.
import { spawn } from "node:child_process";
import { Failure } from "../failure.ts";
import type { Answers, Request } from "./model.ts";

export interface Reply {
  failed: boolean;
  output: Buffer;
  errors: string;
}

export function runTool(tools: string, task: string, request: Request, signal?: AbortSignal): Promise<Reply> {
  const child = spawn(tools, ["doc", task], { signal, windowsHide: true });
  const [output, errors]: Buffer[][] = [[], []];
  child.stdout.on("data", (chunk: Buffer) => output.push(chunk));
  child.stderr.on("data", (chunk: Buffer) => errors.push(chunk));
  child.stdin.on("error", () => {}); // if it ends before reading, its exit says why
  child.stdin.end(JSON.stringify(request));
  return new Promise((done, fail) => {
    child.on("error", fail);
    child.on("close", (code) => {
      done({ failed: code !== 0, output: Buffer.concat(output), errors: Buffer.concat(errors).toString().trimEnd() });
    });
  });
}

export async function ask<Task extends keyof Answers>(
  tools: string,
  task: Task,
  request: Request,
  signal?: AbortSignal,
): Promise<Answers[Task]> {
  const { failed, output, errors } = await runTool(tools, task, request, signal);
  if (failed) throw new Failure(`tsgo doc: internal error; please report it\n${errors}`, 2);
  return JSON.parse(output.toString()) as Answers[Task];
}
