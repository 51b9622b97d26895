// Rewrites the require lines of a go.mod, and lays them out as the go command does.
import { type Line, newLine, type Statement } from "./gomod.ts";
import { isIndirect, type ModFile, type Requirement } from "./modfile.ts";
import { isGoAtLeast } from "./versions.ts";

function update(line: Line, { path, version, indirect }: Requirement): Line {
  line.words = [path, version];
  if (indirect === isIndirect(line)) return line;
  const remark = (line.suffix ?? "")
    .slice(2)
    .replace(indirect ? "" : /^\s*indirect\s*;?/, "")
    .trim();
  const text = indirect ? ["indirect", remark].filter(Boolean).join("; ") : remark;
  line.suffix = text === "" ? undefined : `// ${text}`;
  return line;
}

export function setRequirements(file: ModFile, requirements: Requirement[]): void {
  // From Go 1.17 on the indirect ones have a block of their own.
  const layout = isGoAtLeast(file.goVersion, "1.17") ? chooseBlocks(file) : undefined;
  const missing = new Map(requirements.map((requirement) => [requirement.path, requirement]));
  file.remove("require", (line) => {
    const wanted = missing.get(line.words[0]);
    if (wanted !== undefined) update(line, wanted);
    return !missing.delete(line.words[0]);
  });
  if (layout === undefined) {
    for (const requirement of missing.values()) update(file.add("require", []), requirement);
    return;
  }
  const { direct, indirect, sources } = layout;
  const added = [...missing.values()].map((requirement) => update(newLine(), requirement));
  for (const line of [...sources.flatMap((statement) => statement.lines.splice(0)), ...added]) {
    (isIndirect(line) ? indirect : direct).lines.push(line);
  }
}

const hasRemarks = (line?: Line) =>
  line !== undefined && (line.before.length > 0 || !/^(\/\/\s*indirect)?$/.test(line.suffix ?? ""));

/** Finds or makes the two blocks. Lines move only between them, or out of a file's single plain block. */
function chooseBlocks({ statements }: ModFile): { direct: Statement; indirect: Statement; sources: Statement[] } {
  const existing = statements.filter(({ verb }) => verb === "require");
  const lastOfKind = (indirect: boolean) =>
    existing.findLast(({ lines, opening }) => {
      return (
        lines.length > 0 &&
        !hasRemarks(opening) &&
        lines.every((line) => !hasRemarks(line) && isIndirect(line) === indirect)
      );
    });
  const insert = (index: number): Statement => {
    const statement = { verb: "require", lines: [] };
    statements.splice(index, 0, statement);
    return statement;
  };
  const last = existing.at(-1);
  const isFlat = existing.length === 1 && !hasRemarks(existing[0].opening ?? existing[0].lines[0]);
  const oldIndirect = lastOfKind(true);
  const end = last === undefined ? statements.length : statements.indexOf(last) + 1;
  const direct = lastOfKind(false) ?? insert(oldIndirect === undefined ? end : statements.indexOf(oldIndirect));
  const indirect = oldIndirect ?? insert(statements.indexOf(direct) + 1);
  direct.opening ??= newLine();
  indirect.opening ??= newLine();
  return { direct, indirect, sources: [...new Set([direct, indirect, ...(isFlat ? existing : [])])] };
}
