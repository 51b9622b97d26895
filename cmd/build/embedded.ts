// Reads the build information out of an executable, tsgo's or the reference's.
const magic = Buffer.from("\xff Go buildinf:", "latin1");
const headerSize = 32;
const inlineStrings = 2;
/** The module information lies between two markers of this length. */
const markerSize = 16;

export interface EmbeddedInfo {
  goVersion: string;
  /** Lines of fields separated by tabs. */
  modules: string;
}

export function findBuildInfo(file: Buffer): EmbeddedInfo | undefined {
  let offset = file.indexOf(magic);
  while (offset >= 0 && (offset % 16 !== 0 || (file[offset + 15] & inlineStrings) === 0))
    offset = file.indexOf(magic, offset + 1);
  if (offset < 0) return undefined;
  offset += headerSize;
  const readString = (): Buffer => {
    let length = 0;
    for (let shift = 0, more = true; more && shift < 28; shift += 7) {
      const byte = file[offset++] ?? 0;
      length |= (byte & 0x7f) << shift;
      more = byte >= 0x80;
    }
    offset += length;
    return file.subarray(offset - length, offset);
  };
  const goVersion = readString().toString();
  const modules = readString().subarray(markerSize, -markerSize).toString();
  return offset <= file.length && goVersion !== "" ? { goVersion, modules } : undefined;
}
