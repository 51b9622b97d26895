// Package oracle compares packages of std with the reference's, on the same input.
// Only the reference can run these tests:
//
//	go run ./test/refgo test ./test/oracle
package oracle
