import { Failure } from "../../failure.ts";

/** A version's metadata, as the proxy protocol spells it. */
export interface Info {
  Version: string;
  Time?: string;
}

/** Where the versions of one module come from: a proxy, or its own repository. */
export interface Source {
  versions(): Promise<string[]>;
  /** Resolves a version, branch or commit; without one, the newest commit. */
  info(revision: string | undefined): Promise<Info>;
  goMod(version: string): Promise<Uint8Array>;
  zip(version: string): Promise<Uint8Array>;
}

/** The source answered that it has no such thing, so the next one may be asked. */
export class NotFound extends Failure {}

const megabyte = 1 << 20;

/** https://go.dev/ref/mod#zip-path-size-constraints */
export const sizeLimits = {
  zip: 500 * megabyte,
  goMod: 16 * megabyte,
  license: 16 * megabyte,
  metadata: 16 * megabyte,
};
