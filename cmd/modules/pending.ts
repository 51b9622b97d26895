// Loading packages is synchronous, because nearly every build finds all that it needs on disk. Code that
// does need a download starts it and throws Pending; `settled` waits for it and runs that code again.

export class Pending {
  /** It never rejects: the next attempt meets the failure. */
  readonly ready: Promise<unknown>;

  constructor(ready: Promise<unknown>) {
    this.ready = ready;
  }
}

export async function settled<T>(attempt: () => T): Promise<T> {
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      if (!(error instanceof Pending)) throw error;
      await error.ready;
    }
  }
}

/** Lets a loop go on past what is pending, so that its downloads run side by side. */
export class Postponed {
  private readonly waits: Promise<unknown>[] = [];

  attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof Pending)) throw error;
      this.waits.push(error.ready);
    }
  }

  throwIfAny(): void {
    if (this.waits.length > 0) throw new Pending(Promise.all(this.waits));
  }
}

/** Values by key, each read or fetched once. */
export class Fetched<T> {
  private readonly outcomes = new Map<string, () => T>();

  get(key: string, read: () => T | undefined, fetch: () => Promise<T>): T {
    const outcome = this.outcomes.get(key);
    if (outcome !== undefined) return outcome();
    const succeed = (value: T) => this.outcomes.set(key, () => value);
    const raise = (error: unknown) =>
      this.outcomes.set(key, () => {
        throw error;
      });
    const value = read();
    if (value !== undefined) succeed(value);
    else raise(new Pending(fetch().then(succeed, raise)));
    return this.get(key, read, fetch);
  }
}

/** Returns the map's value for a key, creating it on first use. */
export function remembered<K, V>(map: Map<K, V>, key: K, create: () => V): V {
  if (!map.has(key)) map.set(key, create());
  return map.get(key) as V;
}
