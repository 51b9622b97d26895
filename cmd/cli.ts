import { type Command, commands } from "./command.ts";
import { Failure, isSystemError } from "./failure.ts";
import { environmentFlags, FlagError, type ParsedFlags, parseFlags } from "./flags.ts";
import type { Installation } from "./installation.ts";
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

async function dispatch([word, ...words]: string[], installation: Installation): Promise<void> {
  if (word === undefined) {
    const { overview } = await import("./commands/help.ts");
    throw new Failure(await overview(), 2);
  }
  const name = word.replace(/^--?h(elp)?$/, "help").replace(/^--?version$/, "version");
  const command = await commands.get(name)?.();
  if (command === undefined) throw new Failure(`tsgo ${name}: unknown command\nRun 'tsgo help' for usage.`, 2);
  const { values, operands, wantsHelp } = parseOrExplain(name, command, words);
  if (wantsHelp) return dispatch(["help", name], installation);
  await command.handler(values, operands, installation);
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
