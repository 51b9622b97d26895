// Prints the Go packages that the reference toolchain can build, through refgo.
import { execute } from "./harness.ts";

/** These work only with our own runtime or package testing. */
const needsOurRuntime = /^tsgo\/(internal\/runtime|std\/(runtime|sync|iter|internal\/testmain))($|\/)/;

const { status, stdout, stderr } = execute(["go", "run", "./test/refgo", "list", "-e", "./..."]);
if (status !== 0) throw new Error(`refgo list failed: ${stderr}`);
for (const path of stdout.trim().split("\n")) if (!needsOurRuntime.test(path)) console.log(path);
