//go:build windows

// This program does what its argument names.
package main

import (
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"
)

func main() {
	kernel32 := syscall.NewLazyDLL("kernel32.dll")
	switch os.Args[1] {
	case "nil":
		var call func()
		call()
	case "raise":
		kernel32.NewProc("RaiseException").Call(0xe0001234, 0, 0, 0)
	case "interrupt":
		arrivals := make(chan os.Signal, 1)
		signal.Notify(arrivals, os.Interrupt)
		// This is how the system delivers Ctrl-C.
		kernel32.NewProc("CreateThread").Call(0, 0, syscall.NewLazyDLL("kernelbase.dll").NewProc("CtrlRoutine").Addr(), 0, 0, 0)
		fmt.Println(<-arrivals)
	case "zones":
		paris, err := time.LoadLocation("Europe/Paris")
		fmt.Println(time.Unix(1e9, 0).In(paris), err)
		fmt.Println(time.Date(2030, 7, 1, 12, 0, 0, 0, time.UTC).Local())
	}
}
