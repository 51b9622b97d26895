// The working directory by the name that the user knows it by.
import { statSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { isFolder } from "./paths.ts";

/**
 * Node resolves the links in the working directory's name, while the go command keeps PWD if it leads there. An editor
 * that was opened through a link compares the paths that we print with its own. This is for the commands that
 * only report paths: afterwards, resolve and the system may disagree on where `..` leads.
 */
export function preferNameInPwd(): void {
  const named = process.env.PWD ?? "";
  if (!isAbsolute(named) || named === process.cwd() || !isFolder(resolve(named))) return;
  const [one, other] = [resolve(named), "."].map((folder) => statSync(folder, { bigint: true }));
  if (one.dev === other.dev && one.ino === other.ino) process.cwd = () => resolve(named);
}
