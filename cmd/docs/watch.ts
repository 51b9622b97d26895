// Notices when a file of the user's modules is saved.
import { type FSWatcher, watch } from "node:fs";
import { join } from "node:path";
import { isSystemError } from "../failure.ts";
import { walkFolders } from "../packages/folder.ts";
import { isFolder } from "../paths.ts";

/** Editors save in several steps. */
const quietTime = 60;

const matters = /^[^._].*\.(go|s|h|mod|sum|work)$|^readme/i;

/** Watches each folder that may hold a package. Node's recursive watch would take in .git and every file besides. */
export class Watcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly onChange: () => void;
  private timer: NodeJS.Timeout | undefined;
  private hasWarned = false;

  constructor(onChange: () => void) {
    this.onChange = onChange;
  }

  /** Replaces what is watched by these trees and single folders. */
  follow(trees: string[], singles: string[]): void {
    this.close();
    try {
      for (const dir of new Set([...singles, ...trees.filter(isFolder).flatMap((tree) => walkFolders(tree))])) {
        const watcher = watch(dir, (_, name) => this.notice(dir, name ?? ""));
        this.watchers.set(dir, watcher);
        watcher.on("error", () => watcher.close());
      }
    } catch (error) {
      if (!isSystemError(error)) throw error;
      if (!this.hasWarned) console.error(`tsgo doc: warning: not every change will be noticed: ${error.message}`);
      this.hasWarned = true;
    }
  }

  private notice(dir: string, name: string): void {
    const path = join(dir, name);
    if (name.startsWith(".") || !(matters.test(name) || this.watchers.has(path) || isFolder(path))) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onChange, quietTime);
  }

  private close(): void {
    for (const watcher of this.watchers.values()) watcher.close();
    this.watchers.clear();
  }
}
