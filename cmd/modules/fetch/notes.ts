// Signed tree heads: https://c2sp.org/signed-note
import { createHash, createPublicKey, type KeyObject, verify } from "node:crypto";
import { Failure } from "../../failure.ts";
import { hashSize, type Tree } from "./merkle.ts";

export interface Verifier {
  name: string;
  /** Four bytes, derived from the name and the key. */
  id: Buffer;
  key: KeyObject;
}

/** The public checksum database's published key. Its first part commits to the database's name. */
const publishedKey = "033de0ae+Ac4zctda0e5eza+HJyk9SxEdh+s3Ux18htTTAD8OuAn8";

const ed25519 = 1;

/** Parses name+id+key, or a name alone, which the published key must then fit. */
export function parseVerifier(text: string): Verifier {
  const hasKey = text.includes("+");
  const [, name = "", id, encoded = ""] =
    /^([^+]+)\+([\da-f]{8})\+(.+)$/.exec(hasKey ? text : `${text}+${publishedKey}`) ?? [];
  const bytes = Buffer.from(encoded, "base64");
  const derived = createHash("sha256").update(`${name}\n`).update(bytes).digest().subarray(0, 4);
  if (
    derived.toString("hex") !== id ||
    bytes.length !== 33 ||
    bytes[0] !== ed25519 ||
    !/^[\w.:-]+(\/\w[\w.-]*)*$/.test(name)
  ) {
    const cause = hasKey ? "malformed verifier key" : `no key is known for ${text}`;
    throw new Failure(`invalid GOSUMDB: ${cause}; write it as name+hash+key, or set it to off`);
  }
  const x = bytes.subarray(1).toString("base64url");
  return { name, id: derived, key: createPublicKey({ format: "jwk", key: { kty: "OKP", crv: "Ed25519", x } }) };
}

/** Returns the tree of a note that bears the verifier's signature. */
export function openTreeNote(note: string, { name, id, key }: Verifier): Tree | undefined {
  const split = note.lastIndexOf("\n\n");
  const text = note.slice(0, split + 1);
  const isSigned = note
    .slice(split + 2)
    .split("\n")
    .filter((line) => line.startsWith(`— ${name} `))
    .map((line) => Buffer.from(line.split(" ")[2], "base64"))
    .some(
      (signature) => signature.subarray(0, 4).equals(id) && verify(null, Buffer.from(text), key, signature.subarray(4)),
    );
  const [, size, encoded = ""] = /^go\.sum database tree\n(0|[1-9]\d{0,14})\n(\S+)\n/.exec(text) ?? [];
  const root = Buffer.from(encoded, "base64");
  return isSigned && root.length === hashSize ? { size: Number(size), root } : undefined;
}
