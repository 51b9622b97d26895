//go:build unix

package syslog_test

import (
	"fmt"
	"log"
	"log/syslog"
	"net"
	"strings"
)

func ExampleDial() {
	collector, err := net.ListenPacket("udp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	defer collector.Close()

	w, err := syslog.Dial("udp", collector.LocalAddr().String(), syslog.LOG_DAEMON, "backup")
	if err != nil {
		log.Fatal(err)
	}
	defer w.Close()
	w.Warning("the disk is nearly full")

	message := make([]byte, 512)
	n, _, _ := collector.ReadFrom(message)
	_, text, _ := strings.Cut(string(message[:n]), "]: ")
	fmt.Print(string(message[:4]), text)
	// Output: <28>the disk is nearly full
}
