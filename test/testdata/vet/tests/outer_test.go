package tests_test

import (
	"testing"

	"faults/tests"
)

var _ tests.Stack

func Testouter(t *testing.T) {}
func ExampleStack_Push()     {}
func ExampleStack_Peek()     {}
