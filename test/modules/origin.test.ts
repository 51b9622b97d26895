// Modules straight from git. The page that names the repository comes through an HTTP proxy on the
// loopback interface, and git is told to read a local folder in the repository's place.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { execute, folderWith, hasReference, skip } from "../harness.ts";
import { goMod, Project } from "./project.ts";
import type { Files } from "./registry.ts";

const test = suite("modules from git");

function createRepository(): string {
  const dir = folderWith();
  const date = "2021-02-03T04:05:06Z";
  const git = (...words: string[]) => {
    const env = { GIT_CONFIG_GLOBAL: "/dev/null", GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date };
    assert.is(execute(["git", "-c", "user.name=t", "-c", "user.email=t@git.test", ...words], dir, env).status, 0);
  };
  const commit = (files: Files, ...tags: string[]) => {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(dir, name)), { recursive: true });
      writeFileSync(join(dir, name), text);
    }
    git("add", "-A");
    git("commit", "-m", "change");
    for (const tag of tags) git("tag", tag);
  };
  git("init", "-b", "main");
  symlinkSync("p.go", join(dir, "link"));
  commit(
    { "p.go": "package p", LICENSE: "none", "vendor/x/x.go": "", ".gitattributes": "p.go export-ignore" },
    "v2.0.0",
  );
  commit(
    { "go.mod": goMod("git.test/r", "1.21"), "sub/go.mod": goMod("git.test/r/sub", "1.21"), "sub/s.go": "package s" },
    "v1.0.0",
    "sub/v0.1.0",
  );
  commit({ "v3/go.mod": goMod("git.test/r/v3", "1.21"), "v3/p.go": "package p" }, "v3.0.0");
  return dir;
}

/** Answers a plain request, or one through a tunnel to port 80; it refuses any other tunnel. */
async function startProxy(): Promise<string> {
  const page = '<html><head><meta content="git.test/r git https://user:secret@git.test/r" name=go-import></head>';
  const server = createServer(({ url = "" }, response) =>
    response.writeHead(/\/r\b/.test(url) ? 200 : 404).end(page),
  ).unref();
  server.on("connect", ({ url }, socket) => {
    if (url !== "git.test:80") return socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    return server.emit("connection", socket);
  });
  await new Promise<void>((done) => server.listen(0, "127.0.0.1", done));
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function projectFor(repository: string): Promise<Project> {
  const proxy = await startProxy();
  return new Project(
    { "go.mod": goMod("app", "1.26") },
    {
      ...{
        GOPRIVATE: "git.test",
        GOINSECURE: "git.test",
        HTTP_PROXY: proxy,
        HTTPS_PROXY: proxy,
        http_proxy: proxy,
        https_proxy: proxy,
      },
      ...{
        GIT_CONFIG_COUNT: "1",
        GIT_CONFIG_KEY_0: `url.file://${repository}.insteadOf`,
        GIT_CONFIG_VALUE_0: "https://user:secret@git.test/r",
      },
      GIT_ALLOW_PROTOCOL: "file",
    },
  );
}

if (hasReference && execute(["git", "version"]).status === 0) {
  test("tags, branches, folders and major versions give the reference's versions and checksums", async () => {
    const repository = createRepository();
    const [ours, theirs] = [await projectFor(repository), await projectFor(repository)];
    theirs.command = ["go"];
    for (const wanted of ["r", "r/sub", "r/v3", "r/sub@main", "r@v2.0.0"]) {
      await Promise.all([ours, theirs].map((project) => project.succeeds(`get git.test/${wanted}`)));
      for (const name of ["go.mod", "go.sum"]) assert.fixture(ours.read(name) ?? "", theirs.read(name) ?? "");
    }
    await ours.fails("get git.test/r@v1.0.1-0.20210203040506-000000000000", /unknown revision/);
  });

  test("a repository that cannot be read says what to set up, and shows no login", async () => {
    const project = await projectFor(folderWith());
    assert.not.match(
      (await project.fails("get git.test/r", /If this is a private repository, give git a login/)).stderr,
      "secret",
    );
    project.env.GOVCS = "private:off";
    await project.fails("get git.test/r", /GOVCS disallows/);
  });
} else {
  skip(test, "modules from git", "no go or no git on PATH");
}

test.run();
