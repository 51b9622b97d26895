import { type Command, type FlagValues, findCommand } from "./command.ts";
import { Failure, isSystemError } from "./failure.ts";
import { environmentFlags, FlagError, type ParsedFlags, parseFlags } from "./flags.ts";
import type { Installation } from "./installation.ts";
import { applyModuleFlags, type moduleFlags } from "./modules/options.ts";
import { isFolder } from "./paths.ts";
import { useBuiltInSettings } from "./settings.ts";

/** Runs the command line of this process and sets its exit code. */
export async function runCommandLine(installation: Installation): Promise<void> {
  useBuiltInSettings(() => installation.defaults());
  try {
    await dispatch(process.argv.slice(2), installation);
  } catch (error) {
    if (error instanceof Failure) {
      if (error.message !== "") console.error(error.message);
      process.exitCode = error.exitCode;
    } else if (isSystemError(error)) {
      console.error(`tsgo: ${error.message}`);
      process.exitCode = 1;
    } else {
      console.error("tsgo: internal error; please report it with the command that caused it\n", error);
      process.exitCode = 2;
    }
  }
}

async function dispatch(commandLine: string[], installation: Installation): Promise<void> {
  const [word, ...words] = changeFolder(commandLine);
  if (word === undefined) {
    const { overview } = await import("./commands/help.ts");
    throw new Failure(await overview(), 2);
  }
  const found = await findCommand([word.replace(/^--?h(elp)?$/, "help").replace(/^--?version$/, "version"), ...words]);
  if (found === undefined) throw new Failure(`tsgo ${word}: unknown command\nRun 'tsgo help' for usage.`, 2);
  const { name, command, rest } = found;
  const { values, operands, written, wantsHelp } = parseOrExplain(name, command, changeFolder(rest));
  if (wantsHelp) return dispatch(["help", ...name.split(" ")], installation);
  applyModuleFlags(values as FlagValues<typeof moduleFlags>);
  await command.handler(values, operands, installation, written);
}

/** Obeys a -C that is the first word, and returns the others. */
function changeFolder(words: string[]): string[] {
  const [flag, attached] = /^--?C(?:=(.*))?$/s.exec(words[0] ?? "") ?? [];
  if (flag === undefined) return words;
  const folder = attached ?? words[1];
  if (folder === undefined) throw new Failure("flag needs an argument: -C", 2);
  if (!isFolder(folder)) throw new Failure(`tsgo: chdir ${folder}: no such directory`);
  process.chdir(folder);
  process.env.PWD = process.cwd();
  return words.slice(attached === undefined ? 2 : 1);
}

function parseOrExplain(name: string, command: Command, words: string[]): ParsedFlags {
  try {
    return parseFlags(command.flags, [...environmentFlags(command.flags), ...(command.arrange?.(words) ?? words)]);
  } catch (error) {
    if (!(error instanceof FlagError)) throw error;
    const usage = `usage: tsgo ${name} ${command.usage}`.trimEnd();
    throw new Failure(`${error.message}\n${usage}\nRun 'tsgo help ${name}' for details.`, 2);
  }
}
