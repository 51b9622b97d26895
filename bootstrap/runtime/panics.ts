// Starting a program, panicking, and running deferred calls.

import { write } from "./host.ts";
import type { Dynamic } from "./interfaces.ts";

class Panic extends Error {
  readonly value: Dynamic;

  constructor(value: Dynamic) {
    super("Go panic");
    this.value = value;
  }
}

/** Makes a runtime.Error. */
let newError: (message: string) => Dynamic;

/** The frame whose deferred call is running. */
let unwinding: Frame | undefined;

let latestPanic: Panic | undefined;

export const latestStack = () => latestPanic?.stack ?? "";

export function panic(value: Dynamic | null): never {
  throw value === null ? fail("panic called with nil argument") : new Panic(value);
}

export function fail(message: string): never {
  throw new Panic(newError(message));
}

/** Nil pointers are not checked: JavaScript throws a TypeError for them. Anything else is fatal. */
function asPanic(thrown: unknown): Panic {
  if (thrown instanceof Panic) return thrown;
  if (!(thrown instanceof TypeError && /null|not a function/.test(thrown.message))) throw thrown;
  return Object.assign(new Panic(newError("invalid memory address or nil pointer dereference")), {
    stack: thrown.stack,
  });
}

/** The deferred calls of one call of a function. */
export class Frame {
  panic: Panic | undefined = undefined;
  private readonly calls: (() => void)[] = [];

  defer(saved: unknown[], call: (saved: unknown[]) => void): void {
    this.calls.push(() => call(saved));
  }

  fail(thrown: unknown): void {
    this.panic = latestPanic = asPanic(thrown);
  }

  finish(): void {
    const outer = unwinding;
    for (let call = this.calls.pop(); call !== undefined; call = this.calls.pop()) {
      unwinding = this;
      try {
        call();
      } catch (thrown) {
        this.fail(thrown);
      }
    }
    unwinding = outer;
    if (this.panic !== undefined) throw this.panic;
  }
}

/** Unlike Go's, it also recovers in a function that a deferred one calls. */
export function recover(): Dynamic | null {
  const value = unwinding?.panic?.value ?? null;
  if (unwinding !== undefined) unwinding.panic = undefined;
  return value;
}

export function start(steps: (() => void)[], makeError: typeof newError, describe: (value: Dynamic) => string): void {
  newError = makeError;
  Error.stackTraceLimit = 40;
  try {
    for (const step of steps) step();
  } catch (thrown) {
    const { value, stack } = asPanic(thrown);
    write(2, `panic: ${describe(value)}\n\n${stack}\n`);
    process.exit(2);
  }
}

export const print = (...values: unknown[]) => write(2, values.join(""));
export const println = (...values: unknown[]) => write(2, `${values.join(" ")}\n`);
