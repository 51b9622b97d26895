// Logins and certificates for HTTPS.
import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { rootCertificates } from "node:tls";
import { readIfExists } from "../../files.ts";
import { isFolder } from "../../paths.ts";
import { setting } from "../../settings.ts";

/** Hides the logins in any URLs of a text. */
export const redact = (text: string) => text.replace(/(\w:\/\/)[^\s/]*@/g, "$1xxxxx@");

export const netrcFile = () => process.env.NETRC || join(homedir(), process.platform === "win32" ? "_netrc" : ".netrc");

function netrcLogin(url: URL): string | undefined {
  const withoutMacros = (readIfExists(netrcFile()) ?? "").replace(/^\s*macdef\b.*?(\n\r?\n|$(?![\s\S]))/gms, "");
  const words = withoutMacros.match(/\S+/g) ?? [];
  const entries: Record<string, string>[] = [];
  for (let index = 0; index < words.length && words[index] !== "default"; index += 2) {
    if (words[index] === "machine") entries.push({});
    if (entries.length > 0) entries[entries.length - 1][words[index]] = words[index + 1];
  }
  const entry = [url.host, url.hostname].map((host) => entries.find(({ machine }) => machine === host)).find(Boolean);
  return entry?.login && entry.password ? `${entry.login}:${entry.password}` : undefined;
}

/** Returns the Authorization header for just this URL. Nothing from netrc is ever sent unencrypted. */
export function authorization(url: URL): string | undefined {
  const own = url.username === "" ? undefined : [url.username, url.password].map(decodeURIComponent).join(":");
  const login = own ?? (url.protocol === "https:" && setting("GOAUTH") !== "off" ? netrcLogin(url) : undefined);
  return login && `Basic ${Buffer.from(login).toString("base64")}`;
}

const systemBundles = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem",
];

/** Returns the system's certificate authorities, or Node's where it has none in a file. */
export function certificateAuthorities(): string[] {
  const { SSL_CERT_FILE, SSL_CERT_DIR = "", NODE_EXTRA_CA_CERTS = "" } = process.env;
  const bundle = (SSL_CERT_FILE ? [SSL_CERT_FILE] : systemBundles).map(readIfExists).find(Boolean);
  const folders = SSL_CERT_DIR.split(delimiter).filter(isFolder);
  const others = [
    NODE_EXTRA_CA_CERTS,
    ...folders.flatMap((folder) => readdirSync(folder).map((name) => join(folder, name))),
  ];
  return [
    ...(bundle === undefined ? rootCertificates : [bundle]),
    ...others.flatMap((file) => readIfExists(file) ?? []),
  ];
}
