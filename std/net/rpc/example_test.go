package rpc_test

import (
	"fmt"
	"net"
	"net/rpc"
	"strings"
)

type Text struct{}

func (Text) Shout(text string, loud *string) error {
	*loud = strings.ToUpper(text)
	return nil
}

func Example() {
	server := rpc.NewServer()
	server.Register(Text{})
	near, far := net.Pipe()
	go server.ServeConn(far)

	client := rpc.NewClient(near)
	defer client.Close()
	var loud string
	err := client.Call("Text.Shout", "hello", &loud)
	fmt.Println(loud, err)
	// Output: HELLO <nil>
}
