// Package testlog connects package os to a running test, without either importing the other's users.
// A test's result may be reused for as long as what it looked at is unchanged.
package testlog

import "sync/atomic"

// The ways in which a test depends on its surroundings.
const (
	Getenv = "getenv"
	Open   = "open"
	Stat   = "stat"
	Chdir  = "chdir"
)

// ForbidExit is set while os.Exit(0) would pass off unfinished tests as a success.
var ForbidExit atomic.Bool

// Recorder, when set, is told of each access.
var Recorder atomic.Pointer[func(access, name string)]

// Record notes an access to a file or an environment variable.
func Record(access, name string) {
	if record := Recorder.Load(); record != nil {
		(*record)(access, name)
	}
}
