// Search over packages, names and comments. The server runs it, and for an export the browser does.

export interface Hit {
  package: string;
  /** "" for the package itself; Type.Name for a member. */
  name: string;
  kind: string;
  synopsis: string;
  deprecated?: boolean;
}

export interface Entry extends Hit {
  /** The words of its comment that the synopsis lacks. */
  words: string;
  /** It belongs to a main module. */
  own?: boolean;
}

export const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** What a match is worth, by where it is. The beginning of a word is worth less than all of it. */
const worth = { name: 100, endOfName: 45, owner: 50, package: 42, folder: 20, synopsis: 12, comment: 4, prefix: 0.6 };

const kindWorth: Record<string, number> = { package: 24, type: 12, func: 12, method: 6, const: 4, var: 6 };

const fillers = ["a", "an", "the"];

const [mostTerms, shortestTextPrefix] = [8, 4];

/** Words in order, each with the entries that have it. */
class Dictionary {
  /** Pairs of an entry's number and the match's worth. */
  private readonly postings = new Map<string, number[]>();
  private sorted: string[] = [];

  add(word: string, entry: number, value: number): void {
    const list = this.postings.get(word);
    if (list === undefined) this.postings.set(word, [entry, value]);
    else list.push(entry, value);
  }

  finish(): void {
    this.sorted = [...this.postings.keys()].sort();
  }

  /** Raises the score of each entry that has the term, or a word that starts with it. */
  match(term: string, withPrefixes: boolean, scores: Float32Array): void {
    let [low, high] = [0, this.sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.sorted[middle] < term) low = middle + 1;
      else high = middle;
    }
    for (
      let word = this.sorted[low];
      word === term || (withPrefixes && word?.startsWith(term));
      word = this.sorted[++low]
    ) {
      const share = word === term ? 1 : worth.prefix * (0.7 + (0.3 * term.length) / word.length);
      const list = this.postings.get(word) ?? [];
      for (let at = 0; at < list.length; at += 2) scores[list[at]] = Math.max(scores[list[at]], list[at + 1] * share);
    }
  }
}

export class SearchIndex {
  private readonly entries: Entry[];
  private readonly names = new Dictionary();
  private readonly texts = new Dictionary();
  /** The score of each entry before any match. */
  private readonly standing: Float32Array;

  constructor(entries: Entry[]) {
    this.entries = entries;
    this.standing = Float32Array.from(entries, standingOf);
    entries.forEach((entry, number) => {
      this.addNames(entry, number);
      for (const word of wordsOf(entry.synopsis)) this.texts.add(word, number, worth.synopsis);
      for (const word of entry.words.split(" ")) this.texts.add(word, number, worth.comment);
    });
    this.names.finish();
    this.texts.finish();
  }

  private addNames(entry: Entry, number: number): void {
    const add = (text: string, value: number) => this.names.add(wordsOf(text).join(""), number, value);
    const packageName = packageNameOf(entry.package);
    const [name, owner] = entry.name.split(".").reverse();
    for (const word of wordsOf(entry.package)) this.names.add(word, number, name ? worth.folder : worth.package);
    add(packageName, name ? worth.package : worth.name);
    if (name) add(name, worth.name);
    if (owner) add(owner, worth.owner);
    // NewBufferString is also found as BufferString and String; O_RDONLY as O and RDONLY.
    for (const { index } of name.matchAll(/(?<=[^\p{Lu}])\p{Lu}|(?<=.)\p{Lu}(?=\p{Ll})/gu)) {
      add(name.slice(index), worth.endOfName);
    }
    if (name.includes("_")) for (const word of wordsOf(name)) add(word, worth.name * 0.7);
  }

  /** Returns the best entries that match every word of the query. Those of the package `near` have an edge. */
  search(query: string, limit: number, near = ""): Hit[] {
    // The last word may be the start of a longer one.
    const terms = wordsOf(query)
      .filter((word, at, all) => at === all.length - 1 || !fillers.includes(word))
      .slice(0, mostTerms);
    if (terms.length === 0) return [];
    const totals = this.standing.slice();
    const scores = new Float32Array(totals.length);
    for (const term of terms) {
      this.names.match(term, true, scores.fill(0));
      this.texts.match(term, term.length >= shortestTextPrefix, scores);
      for (let at = 0; at < totals.length; at++) totals[at] += scores[at] || Number.NEGATIVE_INFINITY;
    }
    if (terms.length > 1) {
      this.names.match(terms.join(""), false, scores.fill(0)); // "read file" also means ReadFile
      for (let at = 0; at < totals.length; at++) totals[at] += scores[at];
    }

    const best: { entry: Entry; score: number }[] = [];
    const typedName = /[^.\s]*$/.exec(query.trim())?.[0];
    const [nearBonus, exactBonus] = [5, 14];
    for (let at = 0; at < totals.length; at++) {
      const toBeat = best.length < limit ? Number.NEGATIVE_INFINITY : best[limit - 1].score;
      if (totals[at] + nearBonus + exactBonus <= toBeat) continue;
      const entry = this.entries[at];
      const score = totals[at] + (entry.package === near ? nearBonus : 0) + (entry.name === typedName ? exactBonus : 0);
      if (score <= toBeat) continue;
      best.splice(best.findLastIndex((other) => other.score >= score) + 1, 0, { entry, score });
      best.length = Math.min(best.length, limit);
    }
    return best.map(({ entry: { words, own, ...hit } }) => hit);
  }
}

function standingOf({ kind, own, deprecated, package: path, name }: Entry): number {
  return (kindWorth[kind] ?? 0) + (own ? 10 : 0) - (deprecated ? 25 : 0) - (path.length + name.length) / 10;
}

/** Returns the last element of an import path that is not a major version. */
export const packageNameOf = (path: string) => path.replace(/\/v\d+$/, "").replace(/.*\//, "");
