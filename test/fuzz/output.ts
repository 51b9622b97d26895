// The outcome of building and running a program, as one text: what it printed, or how it failed.
import { execute, type Outcome } from "../harness.ts";

export const buildFailure = ({ stdout, stderr }: Outcome) => `the build failed: ${stdout}${stderr}`;

export function outputOf(command: string[]): string {
  const ran = execute(["timeout", "60", ...command]);
  return ran.status === 0 ? ran.stderr : `the program failed: ${ran.stderr}`;
}

export const isFailure = (output: string) => /^the \w+ failed/.test(output);
