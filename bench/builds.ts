// Build times and sizes, for a small program and for esbuild, which is downloaded through GOPROXY.
import { cpSync, mkdirSync, mkdtempSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chmodFolders } from "../cmd/files.ts";
import { printFigures, timed, toolchains } from "./report.ts";

const esbuild = "github.com/evanw/esbuild@v0.28.2";

const smallProgram = `package main

import (
	"encoding/json"
	"os"
	"regexp"
)

func main() { json.NewEncoder(os.Stdout).Encode(regexp.MustCompile("o+").FindString("good")) }
`;

/** Node spends longer reading these than starting. */
const settings = { CGO_ENABLED: "0", GOFLAGS: "", NODE_EXTRA_CA_CERTS: "" };

function emptyCaches(scratch: string): NodeJS.ProcessEnv {
  const folder = mkdtempSync(join(scratch, "caches-"));
  return { ...settings, XDG_CACHE_HOME: folder, GOCACHE: join(folder, "go"), TSGO_CACHE: join(folder, "tsgo") };
}

const bestOf = (rounds: number, seconds: () => number) => Math.min(...Array.from({ length: rounds }, () => seconds()));

function measureProject(name: string, dir: string, main: string, edited: string, scratch: string): void {
  const output = join(scratch, "program");
  const rows = toolchains.map((tool) => {
    const env = emptyCaches(scratch);
    const build = (...flags: string[]) => timed([tool, "build", ...flags, "-o", output, main], dir, env).seconds;
    const editAndBuild = () => {
      const clause = `package ${edited === "." ? "main" : edited.split("/").at(-1)}`;
      const source = `${clause}\n\n//go:noinline\nfunc Edited() int64 { return ${Date.now()} }\n`;
      writeFileSync(join(dir, edited, "edited.go"), source);
      return build();
    };
    const [first, edit, unchanged] = [build(), bestOf(3, editAndBuild), bestOf(5, build)];
    build("-ldflags=-s -w");
    return [first, edit, unchanged, statSync(output).size / 1e3];
  });
  const titles = ["first build, empty cache", "after an edit", "nothing changed", "size with -s -w"];
  for (const [i, title] of titles.entries()) {
    const figures = rows.map((row) => row[i]);
    printFigures(`${name}: ${title}`, title.startsWith("size") ? "kB" : "s", figures);
  }
}

export function builds(scratch: string): void {
  const small = join(scratch, "small");
  mkdirSync(small);
  writeFileSync(join(small, "go.mod"), "module small\n\ngo 1.26\n");
  writeFileSync(join(small, "main.go"), smallProgram);
  measureProject("JSON and regexp", small, ".", ".", scratch);

  const [tsgo] = toolchains;
  const { Dir } = JSON.parse(timed([tsgo, "mod", "download", "-json", esbuild], small).output) as { Dir: string };
  const large = join(scratch, "esbuild");
  cpSync(Dir, large, { recursive: true });
  chmodFolders(large, 0o755);
  timed([tsgo, "mod", "download"], large);
  measureProject("esbuild", large, "./cmd/esbuild", "internal/js_printer", scratch);
}
