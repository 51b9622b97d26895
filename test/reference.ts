// The Go packages that the reference toolchain can build, through refgo. Run as a script, it prints them.
import { fileURLToPath } from "node:url";
import { execute } from "./harness.ts";

/** These work only on our own runtime. The programs in programs/ test them. */
const needsOurRuntime = /^tsgo\/(internal\/runtime|std\/(runtime|sync|iter))($|\/)/;

export function referencePackages(): { path: string; hasTests: boolean }[] {
  const format = "{{.ImportPath}} {{len .TestGoFiles}}{{len .XTestGoFiles}}";
  const { status, stdout, stderr } = execute(["go", "run", "./test/refgo", "list", "-e", "-f", format, "./..."]);
  if (status !== 0) throw new Error(`refgo list failed: ${stderr}`);
  return stdout
    .trim()
    .split("\n")
    .map((line) => line.split(" "))
    .filter(([path]) => !needsOurRuntime.test(path))
    .map(([path, testFiles]) => ({ path, hasTests: testFiles !== "00" }));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const { path } of referencePackages()) console.log(path);
}
