package net_test

import (
	"fmt"
	"io"
	"log"
	"net"
)

func ExampleListen() {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	defer listener.Close()
	go func() {
		if client, err := listener.Accept(); err == nil {
			fmt.Fprint(client, "welcome")
			client.Close()
		}
	}()

	server, err := net.Dial("tcp", listener.Addr().String())
	if err != nil {
		log.Fatal(err)
	}
	defer server.Close()
	greeting, _ := io.ReadAll(server)
	fmt.Println(string(greeting))
	// Output: welcome
}

func ExampleParseCIDR() {
	ip, network, _ := net.ParseCIDR("198.51.100.77/26")
	fmt.Println(ip, network, network.Contains(net.ParseIP("198.51.100.200")))
	// Output: 198.51.100.77 198.51.100.64/26 false
}
