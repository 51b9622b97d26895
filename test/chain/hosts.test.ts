// tsgo for other machines: the toolchain that is built for them, and what a release of it needs.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { withoutAuthenticode } from "../../chain/hosts.ts";
import { paths, root } from "../../chain/paths.ts";
import { toolchainPlan } from "../../chain/stages.ts";
import { runPlan } from "../../cmd/build/toolchain.ts";
import { execute, folderWith, skip } from "../harness.ts";

const test = suite("hosts");

for (const [arch, emulator] of Object.entries({ arm64: "qemu-aarch64", riscv64: "qemu-riscv64" })) {
  const name = `the toolchain for linux/${arch} rebuilds itself to the same bytes`;
  if (execute([emulator, "--version"]).status !== 0) {
    skip(test, name, `no ${emulator}`);
    continue;
  }
  test(name, async () => {
    const [crossBuilt, rebuilt] = [join(folderWith(), "toolchain"), join(folderWith(), "toolchain")];
    await runPlan([paths.stage3], toolchainPlan(crossBuilt, { os: "linux", arch }));
    await runPlan([emulator, crossBuilt], toolchainPlan(rebuilt, { os: "linux", arch }));
    assert.ok(readFileSync(crossBuilt).equals(readFileSync(rebuilt)));
  });
}

test("a release without a checksum database is refused before anything is built", () => {
  const env = { PATH: "", GOENV: join(folderWith(), "absent"), GOPROXY: "https://proxy.example.test", GOSUMDB: "" };
  const { status, stderr } = execute([process.execPath, "--import", "tsx", "build.ts", "--release"], root, env);
  assert.is(status, 1);
  assert.match(stderr, /^will not pack a release without a default for GOSUMDB\n/);
});

test("Node's signature for Windows is cut off", () => {
  const [program, header] = [Buffer.alloc(600), 128];
  program.writeUInt32LE(header, 0x3c);
  const unsigned = Buffer.from(program.subarray(0, 512));
  program.writeUInt32LE(512, header + 168);
  program.writeUInt32LE(88, header + 172);
  assert.equal(withoutAuthenticode(program), unsigned);
  assert.equal(withoutAuthenticode(unsigned), unsigned);
});

test.run();
