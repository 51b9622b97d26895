package fcgi

import (
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"net/http"
	"slices"
	"strings"
	"testing"
)

func script() []byte {
	const variables = "\x0e\x03REQUEST_METHODPUT" + "\x0f\x08SERVER_PROTOCOLHTTP/1.1" + "\x0b\x80\x00\x00\x03REMOTE_USERann"
	return slices.Concat(
		record{beginRequest, 7, []byte{1: roleResponder, 7: 0}}.encode(),
		record{params, 7, []byte(variables[:9])}.encode(), record{params, 7, []byte(variables[9:])}.encode(),
		record{params, 7, nil}.encode(), record{stdin, 7, []byte("body")}.encode(), record{stdin, 7, nil}.encode(),
	)
}

func connect() net.Conn {
	near, far := net.Pipe()
	go (&session{conn: far, calls: map[uint16]*call{}, handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		fmt.Fprintf(w, "%s %s %v", r.Method, body, ProcessEnv(r))
	})}).serve()
	return near
}

func TestRequest(t *testing.T) {
	conn, output := connect(), ""
	go conn.Write(script())
	var r record
	for r.read(conn) == nil && r.kind == stdout {
		output += string(r.content)
	}
	if r.kind != endRequest || r.id != 7 || !strings.HasSuffix(output, "\r\n\r\nPUT body map[REMOTE_USER:ann]") {
		t.Errorf("got %q and then %v", output, r)
	}
}

// Neither a panic nor a hang may follow.
func TestMutatedRecords(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for range 500 {
		conn, records := connect(), script()
		records[random.IntN(len(records))] = byte(random.Int())
		go io.Copy(io.Discard, conn)
		if _, err := conn.Write(records); err != nil && err != io.ErrClosedPipe {
			t.Fatal(err)
		}
		conn.Close()
	}
}

func ExampleProcessEnv() {
	// Outside FastCGI there are no such variables.
	fmt.Println(len(ProcessEnv(new(http.Request))))
	// Output: 0
}
