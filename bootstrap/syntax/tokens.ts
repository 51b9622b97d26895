// Source text is read one character a byte, so that string literals are already Go's byte strings.

export interface Position {
  file: string;
  line: number;
}

export interface Token extends Position {
  /** A keyword or operator is its own kind. */
  kind: "name" | "number" | "rune" | "text" | "end" | (string & {});
  text: string;
}

/** The only diagnostic: the bootstrap trusts that its input is valid Go. */
export class Unsupported extends Error {
  constructor(at: Position, what: string) {
    super(`${at.file}:${at.line}: unsupported in the bootstrap: ${what}`);
  }
}

const keywords = new Set(
  `break case chan const continue default defer else fallthrough for func go goto if import interface map package
   range return select struct switch type var`.split(/\s+/),
);

const endsStatement = new Set("name number rune text break continue fallthrough return ++ -- ) ] }".split(" "));

const tokenPattern = new RegExp(
  [
    /([ \t\r\n]+|\/\/[^\n]*|\/\*[\s\S]*?\*\/|^\xef\xbb\xbf)/,
    /([A-Za-z_\x80-\xff][\w\x80-\xff]*)/,
    /(0[xX](?:[pP][+-]|[\w.])+|\.?\d(?:[eE][+-]|[\w.])*)/,
    /('(?:[^'\\]|\\.)+')/,
    /("(?:[^"\\]|\\.)*"|`[^`]*`)/,
    /\.\.\.|<-|\+\+|--|&&|\|\||(?:<<|>>|&\^|[-+*/%&|^<>=!:])=?|[~()[\]{},;.]/,
  ]
    .map((part) => part.source)
    .join("|"),
  "y",
);

export function tokenize(file: string, source: string): Token[] {
  const tokens: Token[] = [];
  let line = 1;
  const add = (kind: string, text: string) => tokens.push({ kind, text, file, line });
  const endLine = () => endsStatement.has(tokens.at(-1)?.kind ?? "") && add(";", "\n");
  for (tokenPattern.lastIndex = 0; tokenPattern.lastIndex < source.length; ) {
    const match = tokenPattern.exec(source);
    if (match === null) throw new Unsupported({ file, line }, "a malformed token");
    const [text, space, name, number, rune, string] = match;
    if (name) add(keywords.has(name) ? name : "name", name);
    else if (number) add("number", number);
    else if (rune) add("rune", rune);
    else if (string) add("text", string);
    else if (!space) add(text, text);
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
      if (space) endLine();
      line++;
    }
  }
  endLine();
  add("end", "");
  return tokens;
}

/** A position in a file's tokens. */
export class Cursor {
  /** False in the header of an if, for or switch, where `name {` opens the body and not a literal. */
  allowsLiterals = true;
  private index = 0;
  private readonly tokens: Token[];

  constructor(tokens: Token[]) {
    this.tokens = tokens;
  }

  get token(): Token {
    return this.tokens[this.index];
  }

  /** Returns the kind of the token that is so many ahead. */
  peek(ahead = 0): string {
    return this.tokens[this.index + ahead]?.kind ?? "end";
  }

  next(): Token {
    if (this.peek() === "end") throw this.unexpected();
    return this.tokens[this.index++];
  }

  accept(kind: string): boolean {
    if (this.peek() !== kind) return false;
    this.index++;
    return true;
  }

  expect(kind: string): Token {
    if (this.peek() !== kind) throw this.unexpected();
    return this.next();
  }

  unexpected(): Unsupported {
    return new Unsupported(this.token, `unexpected ${JSON.stringify(this.token.text || "end of file")}`);
  }

  withLiterals<T>(allowed: boolean, parse: () => T): T {
    const outer = this.allowsLiterals;
    this.allowsLiterals = allowed;
    const result = parse();
    this.allowsLiterals = outer;
    return result;
  }

  /** Parses separated items up to and including the closing bracket. */
  list<T>(separator: string, closing: string, parseItem: () => T): T[] {
    return this.withLiterals(true, () => {
      const items: T[] = [];
      while (!this.accept(closing)) {
        items.push(parseItem());
        if (this.peek() !== closing) this.expect(separator);
      }
      return items;
    });
  }
}
