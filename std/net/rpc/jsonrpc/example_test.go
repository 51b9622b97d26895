package jsonrpc_test

import (
	"fmt"
	"net"
	"net/rpc"
	"net/rpc/jsonrpc"
)

type Numbers struct{}

func (Numbers) Halve(n int, half *int) error {
	if *half = n / 2; n%2 != 0 {
		return fmt.Errorf("%d is odd", n)
	}
	return nil
}

func Example() {
	server := rpc.NewServer()
	server.Register(Numbers{})
	near, far := net.Pipe()
	go server.ServeCodec(jsonrpc.NewServerCodec(far))

	client := jsonrpc.NewClient(near)
	defer client.Close()
	var half int
	client.Call("Numbers.Halve", 42, &half)
	fmt.Println(half, client.Call("Numbers.Halve", 7, &half))
	// Output: 21 7 is odd
}
