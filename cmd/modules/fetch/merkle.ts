// Proofs in a transparent log whose hashes are served as tiles: RFC 6962 section 2.1, and https://c2sp.org/tlog-tiles
import { createHash } from "node:crypto";

const tileHeight = 8;
const tileWidth = 1 << tileHeight;
export const hashSize = 32;

export interface Tree {
  size: number;
  root: Buffer;
}

export interface Tile {
  level: number;
  index: number;
  width: number;
}

/** The records from `start` up to `end`, and their hash. */
interface Subtree {
  start: number;
  end: number;
  hash: Buffer;
}

const leafHash = (record: string) => createHash("sha256").update("\0").update(record).digest();
const nodeHash = (left: Buffer, right: Buffer) =>
  createHash("sha256").update("\x01").update(left).update(right).digest();

export const fullTile = (tile: Tile): Tile => ({ ...tile, width: tileWidth });

export function tileName({ level, index, width }: Tile): string {
  const digits = String(index).padStart(3 * Math.ceil(String(index).length / 3), "0");
  const path = digits.replace(/\d{3}(?=\d)/g, "x$&/");
  return `tile/${tileHeight}/${level}/${path}${width < tileWidth ? `.p/${width}` : ""}`;
}

/** Returns the largest power of two below the count: the size of a tree's left half. */
function leftSize(count: number): number {
  let size = 1;
  while (2 * size < count) size *= 2;
  return size;
}

/** Checks claims against one signed tree. Tiles are not trusted: a wrong one just fails to give the root. */
export class Prover {
  private readonly tree: Tree;
  private readonly readTile: (tile: Tile) => Promise<Buffer>;

  constructor(tree: Tree, readTile: (tile: Tile) => Promise<Buffer>) {
    this.tree = tree;
    this.readTile = readTile;
  }

  async includes(index: number, record: string): Promise<boolean> {
    return index < this.tree.size && this.contains({ start: index, end: index + 1, hash: leafHash(record) });
  }

  /** Reports whether the tree only adds records to the earlier one. */
  async extends(earlier: Tree): Promise<boolean> {
    if (earlier.size === 0) return true;
    if (earlier.size >= this.tree.size) return earlier.size === this.tree.size && earlier.root.equals(this.tree.root);
    const parts: Subtree[] = [];
    for (let start = 0; start < earlier.size; start = parts[parts.length - 1].end) {
      const end = start + leftSize(earlier.size - start + 1);
      parts.push({ start, end, hash: await this.stored(start, end) });
    }
    const root = parts.map(({ hash }) => hash).reduceRight((right, left) => nodeHash(left, right));
    return root.equals(earlier.root) && (await Promise.all(parts.map((part) => this.contains(part)))).every(Boolean);
  }

  /**
   * Rebuilds the root from the subtree and its siblings. It also compares each hash on the way with the
   * tile's own, so that after a success every hash of every tile read is known to be right.
   */
  private async contains(known: Subtree): Promise<boolean> {
    let agrees = true;
    const hashOf = async (start: number, end: number): Promise<Buffer> => {
      const isKnown = start === known.start && end === known.end;
      if (end <= known.start || start >= known.end) return this.stored(start, end);
      const middle = start + leftSize(end - start);
      const hash = isKnown
        ? known.hash
        : nodeHash(...(await Promise.all([hashOf(start, middle), hashOf(middle, end)])));
      if (levelOf(end - start) !== undefined && !hash.equals(await this.stored(start, end))) agrees = false;
      return hash;
    };
    return (await hashOf(0, this.tree.size)).equals(this.tree.root) && agrees;
  }

  private async stored(start: number, end: number): Promise<Buffer> {
    const level = levelOf(end - start);
    if (level === undefined) {
      const middle = start + leftSize(end - start);
      return nodeHash(...(await Promise.all([this.stored(start, middle), this.stored(middle, end)])));
    }
    const position = start / (end - start);
    const index = Math.floor(position / tileWidth);
    const width = Math.min(tileWidth, Math.floor(this.tree.size / (end - start)) - index * tileWidth);
    const offset = (position % tileWidth) * hashSize;
    return (await this.readTile({ level, index, width })).subarray(offset, offset + hashSize);
  }
}

/** Returns the level of the tiles in which one hash covers so many records, if there is one. */
function levelOf(count: number): number | undefined {
  const level = Math.round(Math.log2(count) / tileHeight);
  return tileWidth ** level === count ? level : undefined;
}
