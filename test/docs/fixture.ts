// A module to document, and a server for it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { type IncomingHttpHeaders, type IncomingMessage, request } from "node:http";
import { paths } from "../../chain/paths.ts";
import { folderWith, isolated, moduleWith } from "../harness.ts";

export const shapes = `// Package shapes measures figures. Start with [NewSquare], and print to an [io.Writer].
//
// # Units
//
// Lengths are in furlongs.
package shapes

import (
	"bytes"
	"io"

	"other.test/paint/v2"
)

// Sides is how many a square has.
const Sides = 4

// A Shape has an area.
type Shape interface {
	// Area is never negative.
	Area() int
}

// A Square is a regular quadrilateral.
type Square struct {
	bytes.Buffer
	Colour paint.Colour // of its inside
	side   int
}

// NewSquare returns a square.
func NewSquare(side int) *Square { return &Square{side: side} }

// Area multiplies the side by itself.
func (s *Square) Area() int { return s.side * s.side }

// Draw has a signature that is much too long for the screen of a phone.
//
// Deprecated: Use a pencil.
func Draw(destination io.Writer, shape Shape, horizontalOffset, verticalOffset int) (written int, err error) {
	return 0, nil
}

func secret() {}
`;

const example = `package shapes_test

import (
	"fmt"

	"example/shapes"
)

func ExampleNewSquare() {
	fmt.Println(shapes.NewSquare(3).Area())
	// Output: 9
}
`;

export function shapesModule(more: Record<string, string> = {}): string {
  return moduleWith({
    "go.mod":
      "module example\n\ngo 1.26\n\nrequire other.test/paint/v2 v2.0.0\n\nreplace other.test/paint/v2 => ./paint\n",
    "paint/go.mod": "module other.test/paint/v2\n\ngo 1.26\n",
    "paint/paint.go": "// Package paint mixes colours.\npackage paint\n\n// A Colour is a name.\ntype Colour string\n",
    "shapes/shapes.go": shapes,
    "shapes/example_test.go": example,
    "shapes/handle_windows.go": "package shapes\n\n// Handle is only on Windows.\nfunc Handle() {}\n",
    "shapes/round/round.go": "// Package round has circles.\npackage round\n",
    ...more,
  });
}

export interface Server {
  /** Without a slash at its end. */
  url: string;
  port: number;
  stop(): Promise<void>;
}

export async function startServer(cwd: string): Promise<Server> {
  const env = { ...process.env, ...isolated, TSGO_CACHE: folderWith() };
  const [program, ...words] = [process.execPath, paths.driver, "doc", "-http=:0"];
  const child = spawn(program, words, { cwd, env, stdio: ["ignore", "pipe", "inherit"] });
  process.on("exit", () => child.kill());
  const exited = once(child, "exit");
  const [line] = await Promise.race([once(child.stdout, "data"), exited]);
  const [url, port] = /http:\/\/[^/]*:(\d+)/.exec(String(line)) ?? [];
  if (url === undefined) throw new Error(`the server did not start: ${line}`);
  const stop = async () => {
    child.kill();
    await exited;
  };
  return { url, port: Number(port), stop };
}

export interface Reply {
  status?: number;
  headers: IncomingHttpHeaders;
  text: string;
}

/** Unlike fetch, this sends the path and the Host header just as they are given. With a body it posts. */
export async function send({ port }: Server, path: string, headers = {}, body?: string): Promise<Reply> {
  const method = body === undefined ? "GET" : "POST";
  const sent = request({ host: "127.0.0.1", port, path, method, headers, agent: false }).end(body);
  const [response] = (await once(sent, "response")) as [IncomingMessage];
  sent.on("error", () => {}); // a refusal may come before the whole body has gone
  const text = Buffer.concat(await response.toArray()).toString();
  return { status: response.statusCode, headers: response.headers, text };
}
