// `tsgo tool dist list`, which release scripts call to learn the targets.
import { supportedTargets } from "../environment.ts";
import { Failure } from "../failure.ts";

/** The Go project's first-class ports. */
const firstClass = /^(darwin\/(amd64|arm64)|linux\/(386|amd64|arm|arm64)|windows\/(386|amd64))$/;

export function runDist([verb, ...words]: string[]): void {
  if (verb !== "list" || words.some((word) => !/^--?json$/.test(word)))
    throw new Failure("usage: tsgo tool dist list [-json]", 2);
  const names = supportedTargets.toSorted();
  const ports = names.map((name) => {
    const [GOOS, GOARCH] = name.split("/");
    return { GOOS, GOARCH, CgoSupported: false, FirstClass: firstClass.test(name) };
  });
  console.log(words.length > 0 ? JSON.stringify(ports, null, "\t") : names.join("\n"));
}
