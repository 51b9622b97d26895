import { mkdirSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { Builder } from "../build/builder.ts";
import { buildFlags, coverFlags } from "../build/options.ts";
import { requireReplaceable } from "../build/outputs.ts";
import type { Command } from "../command.ts";
import { host, requestedTarget } from "../environment.ts";
import { Failure } from "../failure.ts";
import { goPath, setting } from "../settings.ts";

const flags = { ...buildFlags, ...coverFlags } as const;

export const install: Command<typeof flags> = {
  usage: "[build flags] [packages]",
  describe: "Compile commands and install them",
  details:
    "Executables go to GOBIN, by default the folder bin of GOPATH. " +
    "With package@version, the module is fetched and the current one is ignored.",
  flags,
  examples: [["tsgo install example.com/tool@latest", "Install the newest release of a command"]],
  async handler(values, operands, installation) {
    const builder = await Builder.openVersioned(installation, values, operands);
    const mains = builder.roots.filter(({ name }) => name === "main");
    const outputs = new Map(mains.map((main) => [main, join(binFolder(), builder.executableName(main))]));
    for (const file of outputs.values()) requireReplaceable(file);
    if (mains.length > 0) mkdirSync(binFolder(), { recursive: true });
    await builder.build(outputs);
  },
};

export function binFolder(): string {
  const [chosen, { os, arch }] = [setting("GOBIN"), requestedTarget()];
  const isForeign = os !== host.os || arch !== host.arch;
  if (chosen === "") return join(goPath(), "bin", isForeign ? `${os}_${arch}` : "");
  if (!isAbsolute(chosen)) throw new Failure("tsgo: cannot install, GOBIN must be an absolute path");
  if (isForeign) throw new Failure("tsgo: cannot install cross-compiled binaries when GOBIN is set");
  return chosen;
}
