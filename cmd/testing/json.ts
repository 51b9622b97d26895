// Turns the output of a binary run with -test.v=test2json into the events of `go test -json`.
import type { Report, Turn, Verdict } from "./report.ts";

/** It starts each line that package testing prints about a test, even after an unfinished line. */
const marker = "\x16";

type Event = Record<string, string | number | undefined>;

export class JsonReport implements Report {
  private readonly turn: Turn;
  private readonly path: string;
  private partial = "";
  /** The test to which output belongs. */
  private test: string | undefined;
  /** A result waits for the lines that explain it. */
  private result: Event | undefined;
  private failedBuild: string | undefined;
  private started = false;

  constructor(turn: Turn, path: string) {
    this.turn = turn;
    this.path = path;
  }

  output(text: string): void {
    this.start();
    const lines = (this.partial + text).split(new RegExp(`(?<=\n)|(?=${marker})`));
    this.partial = lines.at(-1)?.endsWith("\n") ? "" : (lines.pop() ?? "");
    for (const line of lines) this.line(line);
  }

  buildFailed(message: string, culprit = `${this.path}.test`): void {
    this.failedBuild = culprit;
    const ImportPath = this.failedBuild;
    for (const line of message.split("\n")) this.write({ ImportPath, Action: "build-output", Output: `${line}\n` });
    this.write({ ImportPath, Action: "build-fail" });
  }

  finish(verdict: Verdict, summary: string, seconds: number): void {
    this.start();
    if (this.partial !== "") this.line(this.partial);
    this.settle();
    for (const line of summary.split("\n")) this.emit({ Action: "output", Output: `${line}\n` });
    this.emit({ Action: verdict, Elapsed: Number(seconds.toFixed(3)), FailedBuild: this.failedBuild });
    this.turn.end();
  }

  private start(): void {
    if (!this.started) this.emit({ Action: "start" });
    this.started = true;
  }

  private line(line: string): void {
    const text = line.replace(marker, "");
    const show = () => this.emit({ Action: "output", Test: this.test, Output: text });
    const status = /^(?:=== (\w+) +|--- (\w+): |(?:PASS|FAIL)\n)(\S*) ?(.*)/.exec(text);
    if (text === line || status === null) {
      show();
      return;
    }
    const [, verb, verdict, test, details] = status;
    this.settle();
    this.test = test || undefined;
    const event = { Action: (verb ?? verdict)?.toLowerCase(), Test: this.test };
    if (verdict !== undefined) {
      const seconds = /^\(([\d.]+)s\)$/.exec(details)?.[1];
      this.result = { ...event, Elapsed: seconds === undefined ? undefined : Number(seconds) };
    } else if (verb === "ATTR") {
      const [key, ...value] = details.split(" ");
      this.emit({ ...event, Key: key, Value: value.join(" ") });
    } else if (verb === "RUN" || verb === "CONT" || verb === "ARTIFACTS") {
      this.emit({ ...event, Path: details || undefined });
    }
    if (verb !== "NAME") show();
    if (verb === "PAUSE") this.emit(event);
  }

  private settle(): void {
    if (this.result !== undefined) this.emit(this.result);
    this.result = undefined;
  }

  private emit({ Action, ...fields }: Event): void {
    this.write({ Time: new Date().toISOString(), Action, Package: this.path, ...fields });
  }

  private write(event: Event): void {
    this.turn.write(`${JSON.stringify(event)}\n`);
  }
}
