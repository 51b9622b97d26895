import { type Command, commands } from "../command.ts";
import { Failure } from "../failure.ts";

/** The scripts hold only fixed names, so that pressing tab starts no process. */
type Script = (flagsByCommand: Map<string, string[]>) => string;

const bash: Script = (flagsByCommand) => `_tsgo() {
  local word=\${COMP_WORDS[COMP_CWORD]} choices=
  if [[ $COMP_CWORD == 1 || \${COMP_WORDS[1]} == help ]]; then
    choices="${[...flagsByCommand.keys()].join(" ")}"
  elif [[ $word == -* ]]; then
    case \${COMP_WORDS[1]} in
${[...flagsByCommand].map(([name, flags]) => `      ${name}) choices="${flags.map((flag) => `-${flag}`).join(" ")}" ;;`).join("\n")}
    esac
  fi
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}
complete -o default -F _tsgo tsgo`;

const zsh: Script = (flagsByCommand) => `autoload -U +X bashcompinit && bashcompinit\n${bash(flagsByCommand)}`;

const fish: Script = (flagsByCommand) =>
  [...flagsByCommand]
    .flatMap(([name, flags]) => [
      `complete -c tsgo -f -n __fish_use_subcommand -a ${name}`,
      ...flags.map((flag) => `complete -c tsgo -n '__fish_seen_subcommand_from ${name}' -o ${flag}`),
    ])
    .join("\n");

const scripts = new Map(Object.entries({ bash, zsh, fish }));

export const completion: Command = {
  usage: "bash|zsh|fish",
  describe: "Print a script that completes commands and flags in a shell",
  details: "Load it from the shell's start-up file.",
  flags: {},
  examples: [["source <(tsgo completion bash)", "Complete in this bash session"]],
  async handler(_, operands) {
    const script = operands.length === 1 ? scripts.get(operands[0]) : undefined;
    if (script === undefined) throw new Failure("usage: tsgo completion bash|zsh|fish", 2);
    const flagsByCommand = new Map<string, string[]>();
    for (const [name, load] of commands) flagsByCommand.set(name, Object.keys((await load()).flags));
    console.log(script(flagsByCommand));
  },
};
