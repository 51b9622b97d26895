import { hash } from "node:crypto";

/** Returns 128 bits of SHA-256, in hexadecimal. */
export function digest(content: string | Uint8Array): string {
  return hash("sha256", content).slice(0, 32);
}
