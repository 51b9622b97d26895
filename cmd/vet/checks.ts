/** What each check looks for. */
export const checks = {
  atomic: "x = atomic.AddInt32(&x, 1)",
  bools: "repeated or contradictory operands of && and ||",
  copylocks: "copies of values that hold a lock",
  errorsas: "wrong targets for errors.As",
  lostcancel: "contexts that may never be cancelled",
  printf: "formats that disagree with their arguments",
  stringintconv: "string(n) for an integer",
  structtag: "malformed, clashing or useless struct tags",
  tests: "misnamed or misdeclared tests, examples and fuzz targets",
  unreachable: "code that cannot run",
  unusedresult: "dropped results of functions that do nothing else",
} as const;

export type Check = keyof typeof checks;

export const allChecks = Object.keys(checks) as Check[];

/** Those that are almost never wrong, and so may stop a test. */
export const testChecks: Check[] = ["atomic", "bools", "errorsas", "printf", "stringintconv", "tests"];

/** The go command's other checks. A script that turns one on or off should not fail for it. */
export const absentChecks = (
  "appends asmdecl assign buildtag cgocall composites defers directive framepointer hostport httpresponse " +
  "ifaceassert loopclosure nilfunc shift sigchanyzer slog stdmethods stdversion testinggoroutine timeformat " +
  "unmarshal unsafeptr waitgroup"
).split(" ");
