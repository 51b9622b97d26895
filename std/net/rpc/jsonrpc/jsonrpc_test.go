package jsonrpc_test

import (
	"encoding/json"
	"io"
	"math/rand/v2"
	"net/rpc"
	"net/rpc/jsonrpc"
	"strings"
	"testing"
)

func answerTo(request string) string {
	var answer strings.Builder
	server := rpc.NewServer()
	server.Register(Numbers{})
	server.ServeCodec(jsonrpc.NewServerCodec(struct {
		io.ReadCloser
		io.Writer
	}{io.NopCloser(strings.NewReader(request)), &answer}))
	return strings.TrimSpace(answer.String())
}

const goodRequest = `{"method":"Numbers.Halve","params":[4],"id":{"any":"value"}}`

func TestWireFormat(t *testing.T) {
	for request, want := range map[string]string{
		goodRequest: `{"id":{"any":"value"},"result":2,"error":null}`,
		`{"method":"Numbers.Halve","params":[3],"id":1}`: `{"id":1,"result":null,"error":"3 is odd"}`,
		`{"method":"Numbers.Halve"}`:                     `{"id":null,"result":null,"error":"jsonrpc: request body missing params"}`,
		`not JSON`:                                       ``,
	} {
		if got := answerTo(request); got != want {
			t.Errorf("%s: got %s", request, got)
		}
	}
}

func TestMutatedRequests(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		request := []byte(goodRequest)
		request[random.IntN(len(request))] = `{}[]",:0n `[random.IntN(10)]
		if got := answerTo(string(request)); got != "" && !json.Valid([]byte(got)) {
			t.Fatalf("%s: got %s", request, got)
		}
	}
}
