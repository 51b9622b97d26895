// What internal/tools/doc is asked, and what it answers. Its Go files explain each field.

export interface Input {
  Path: string;
  Dir: string;
  Files: string[];
  Tests?: string[];
  Shown?: string[];
  ImportNames?: Record<string, string>;
  Symbol?: string;
}

export interface Request {
  Packages: Input[];
  Unexported?: boolean;
  Arch?: string;
  Terminal?: Partial<Record<"All" | "Short" | "Source" | "Command" | "MatchCase" | "JSON", boolean>>;
}

/** The answer to each task. A list has an element for each package of the request. */
export interface Answers {
  synopses: string[];
  outlines: Package[];
  pages: Package[];
  sources: (Span[] | null)[][];
  relations: Record<string, Record<string, Relations>>;
}

export interface Comment {
  Synopsis?: string;
  Doc?: string;
  Deprecated?: boolean;
  Blocks?: Block[];
}

export interface Package extends Comment {
  ImportPath: string;
  Name: string;
  Symbols?: Declaration[];
  Examples?: Example[];
  Bugs?: Comment[];
  Imports?: string[];
  Errors?: { File: string; Line: number; Column: number; Message: string }[];
}

export interface Declaration extends Comment {
  Kind: "const" | "var" | "func" | "type" | "method" | "field";
  Name: string;
  Summary?: string;
  Code?: Span[];
  File: string;
  Line: number;
  Parts?: Declaration[];
  Members?: Declaration[];
  Examples?: Example[];
}

export interface Example extends Comment {
  Suffix?: string;
  Code?: Span[];
  Runnable?: boolean;
  Output?: string;
  Unordered?: boolean;
}

export interface Block {
  Kind: "paragraph" | "deprecated" | "heading" | "code" | "list" | "item";
  Spans?: Span[];
  Label?: string;
  Blocks?: Block[];
}

export interface Span {
  Text: string;
  Class?: string;
  Anchor?: string;
  Link?: Link;
}

export interface Link {
  Package?: string;
  Anchor?: string;
  File?: string;
  Line?: number;
  URL?: string;
}

export interface Relative {
  Package: string;
  PackageName: string;
  Name: string;
  Pointer?: boolean;
}

export interface Relations {
  Implements?: Relative[];
  ImplementedBy?: Relative[];
  Promoted?: { Name: string; Signature: Span[]; From: Relative }[];
}

export const isExported = (name: string) => /^\p{Lu}/u.test(name);

export const isValue = ({ Kind }: Declaration) => Kind === "const" || Kind === "var";

/** Returns the declarations of a package, each type followed by its members. */
export const declarationsOf = (pkg: Package) => (pkg.Symbols ?? []).flatMap((one) => [one, ...(one.Members ?? [])]);

/** Returns everything that has an anchor of its own. A value without a comment gets that of its group. */
export function namesOf(pkg: Package): Declaration[] {
  return declarationsOf(pkg).flatMap((declaration) => {
    const { Synopsis, Doc, Deprecated, Parts = [] } = declaration;
    return isValue(declaration)
      ? Parts.map((part) => ({ Synopsis, Doc, Deprecated, ...part }))
      : [declaration, ...Parts];
  });
}
