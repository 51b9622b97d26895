const signalNames: Record<string, string> = {
  SIGABRT: "aborted",
  SIGHUP: "hangup",
  SIGINT: "interrupt",
  SIGKILL: "killed",
  SIGPIPE: "broken pipe",
  SIGSEGV: "segmentation fault",
  SIGTERM: "terminated",
};

/** Says how a child process ended, in the go command's words. */
export function describeEnd(code: number | null, signal: string | null): string {
  return signal ? `signal: ${signalNames[signal] ?? signal}` : `exit status ${code}`;
}
