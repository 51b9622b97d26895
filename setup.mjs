// Installs the npm dependencies unless they already match the lock file.
// With --prepare, as npm runs it to pack or to install from git, it also builds what the package holds.
// Plain JavaScript, since nothing that runs TypeScript is there before it.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, realpathSync } from "node:fs";

const root = new URL(".", import.meta.url);
const readJson = (name) => JSON.parse(readFileSync(new URL(name, root), "utf8"));

function isInstalled([folder, wanted]) {
  if (folder === "" || wanted.optional) return true;
  const manifest = `${folder}/package.json`;
  return existsSync(new URL(manifest, root)) && readJson(manifest).version === wanted.version;
}

function run(command) {
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// npm also prepares a clone after installing its dependencies, when nobody has asked for a build.
const preparing = process.argv.includes("--prepare");
const startedHere = realpathSync(process.env.npm_config_local_prefix ?? ".") === realpathSync(root);
if (preparing && startedHere && ["ci", "install"].includes(process.env.npm_command)) process.exit(0);

if (!Object.entries(readJson("package-lock.json").packages).every(isInstalled)) {
  console.error("Installing npm dependencies");
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
}
if (preparing) run("npx --no tsx build.ts --quiet --script");
