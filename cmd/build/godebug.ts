// A program's default GODEBUG: https://go.dev/doc/godebug#default
import { compareText, isGoAtLeast } from "../modules/versions.ts";
import type { Workspace } from "../modules/workspace.ts";
import type { Package } from "../packages/package.ts";

/** The settings that keep the behaviour from before each release. */
const before: Record<string, string> = {
  "1.19": "netedns0=0",
  "1.21": "panicnil=1",
  "1.22": "httplaxcontentlength=1 httpmuxgo121=1 tls10server=1 tlsrsakex=1 tlsunsafeekm=1",
  "1.23":
    "asynctimerchan=1 gotypesalias=0 httpservecontentkeepheaders=1 tls3des=1 winreadlinkvolume=0 winsymlink=0 x509keypairleaf=0 x509negativeserial=1",
  "1.24":
    "gotestjsonbuildtext=1 httpcookiemaxnum=0 multipathtcp=0 randseednop=0 rsa1024min=0 tlsmlkem=0 urlmaxqueryparams=0 x509rsacrt=0 x509usepolicies=0",
  "1.25": "containermaxprocs=0 decoratemappings=0 tlssha1=1 updatemaxprocs=0 x509sha256skid=0",
  "1.26": "cryptocustomrand=1 tlssecpmlkem=0 urlstrictcolons=0",
};

/** The go line decides, then the godebug lines, then the main package's //go:debug lines. */
export function defaultDebugSettings(workspace: Workspace, main: Package): string {
  const pairOf = (setting: string) => setting.split(/=(.*)/, 2) as [string, string];
  const chosen = new Map([...workspace.debugSettings, ...main.goFiles.flatMap(({ debug }) => debug ?? [])].map(pairOf));
  const own = workspace.mains.length > 0 ? workspace.goVersion : main.goVersion.slice("go".length);
  const version = chosen.get("default")?.slice("go".length) ?? own;
  chosen.delete("default");
  const older = Object.entries(before).flatMap(([release, settings]) =>
    isGoAtLeast(version, release) ? [] : settings.split(" "),
  );
  const all = [...new Map([...older.map(pairOf), ...chosen])].sort(([a], [b]) => compareText(a, b));
  return all.map((pair) => pair.join("=")).join();
}
