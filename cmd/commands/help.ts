import yargs from "yargs";
import { type Command, commands, findCommand } from "../command.ts";
import { Failure } from "../failure.ts";

export const help: Command = {
  usage: "[command]",
  describe: "Explain a command",
  details: "Without a command it lists them all.",
  flags: {},
  examples: [],
  async handler(_, topics) {
    console.log(topics.length === 0 ? await overview() : await explain(topics));
  },
};

function page() {
  const width = Math.min(process.stdout.columns || 100, 100);
  return yargs([]).scriptName("tsgo").locale("en").help(false).version(false).wrap(width);
}

export async function overview(): Promise<string> {
  const cli = page().usage("tsgo builds and runs Go programs.\n\nusage: tsgo [-C folder] <command> [arguments]");
  for (const [name, load] of commands) cli.command(name, (await load()).describe);
  return cli.epilogue("Run 'tsgo help <command>' for details.").getHelp();
}

export async function explain(topic: string[]): Promise<string> {
  const found = await findCommand(topic);
  if (found === undefined || found.rest.length > 0) {
    throw new Failure(`tsgo help ${topic.join(" ")}: unknown help topic. Run 'tsgo help'.`, 2);
  }
  const { name, command } = found;
  const cli = page().usage(`usage: tsgo ${name} ${command.usage}\n\n${command.describe}. ${command.details}`);
  for (const [word, load] of command.subcommands ?? [])
    cli.scriptName(`tsgo ${name}`).command(word, (await load()).describe);
  for (const [flag, { describe }] of Object.entries(command.flags)) cli.option(flag, { describe });
  const text = await cli.example(command.examples).getHelp();
  return text.replace(/^ +--?(\w+) +/gm, (start, flag) => `  -${flag}`.padEnd(start.length)); // Go flags have one dash
}
