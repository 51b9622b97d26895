// How each package's run is shown: as text here, or as events by json.ts.

export type Verdict = "pass" | "fail" | "skip";

export interface Report {
  /** Takes what the binary prints, in pieces of any size. */
  output(text: string): void;
  /** The culprit is the test binary unless it is named. */
  buildFailed(message: string, culprit?: string): void;
  /** The summary is the package's closing line or lines. */
  finish(verdict: Verdict, summary: string, seconds: number): void;
}

/** One package's turn at standard output. What it writes is held until the packages before it are done. */
export class Turn {
  private held: string[] | undefined;
  private over = false;
  private next: Turn | undefined;

  constructor(previous: Turn | undefined) {
    if (previous === undefined || (previous.over && previous.held === undefined)) return;
    this.held = [];
    previous.next = this;
  }

  write(text: string): void {
    if (this.held === undefined) process.stdout.write(text);
    else this.held.push(text);
  }

  end(): void {
    this.over = true;
    for (let turn: Turn = this; turn.over && turn.held === undefined && turn.next !== undefined; turn = turn.next) {
      process.stdout.write(turn.next.held?.join("") ?? "");
      turn.next.held = undefined;
    }
  }
}

export class TextReport implements Report {
  private readonly turn: Turn;
  private readonly alwaysShown: boolean;
  private readonly unshown: string[] = [];
  private endsLine = true;

  /** Unless it is always shown, the binary's output appears only after a failure. */
  constructor(turn: Turn, alwaysShown: boolean) {
    this.turn = turn;
    this.alwaysShown = alwaysShown;
  }

  output(text: string): void {
    if (text === "") return;
    this.endsLine = text.endsWith("\n");
    if (this.alwaysShown) this.turn.write(text);
    else this.unshown.push(text);
  }

  buildFailed(message: string): void {
    console.error(message);
  }

  finish(verdict: Verdict, summary: string): void {
    const shown = this.alwaysShown || verdict === "fail";
    this.turn.write(`${shown ? this.unshown.join("") : ""}${shown && !this.endsLine ? "\n" : ""}${summary}\n`);
    this.turn.end();
  }
}
