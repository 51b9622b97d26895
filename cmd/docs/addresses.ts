// Where each page is. The browser's script uses this file too.

const encode = (path: string) => path.split("/").map(encodeURIComponent).join("/");

/** No import path starts with a dash, so everything else of the site lies below one. */
export const sourceFolder = "-/src";

/** The addresses of the site as one page writes them. */
export class Addresses {
  /** "/" on the server. In an export it is the way up from the page, so that the folder works wherever it is put. */
  readonly root: string;
  /** The switches to carry from page to page, with their question mark. */
  readonly query: string;
  readonly isExport: boolean;

  constructor(root: string, query = "") {
    this.root = root;
    this.query = query;
    this.isExport = root !== "/";
  }

  /** Returns the addresses for a file of an export. */
  static from(file: string): Addresses {
    return new Addresses("../".repeat(file.split("/").length - 1) || "./");
  }

  /** The home page has the path "". */
  page(path: string, anchor?: string): string {
    const place = this.isExport ? encode(pageFile(path)) : encode(path) + this.query;
    return this.root + place + (anchor ? `#${encodeURIComponent(anchor)}` : "");
  }

  source(path: string, name: string, line?: number): string {
    const place = this.isExport
      ? encode(sourceFile(path, name))
      : encode(`${sourceFolder}/${path}/${name}`) + this.query;
    return this.root + place + (line ? `#L${line}` : "");
  }

  asset(name: string): string {
    return `${this.root}-/${name}`;
  }
}

export const pageFile = (path: string) => (path === "" ? "index.html" : `${path}/index.html`);

export const sourceFile = (path: string, name: string) => `${sourceFolder}/${path}/${name}.html`;
