// Peer is the other end of a stream, built by the reference toolchain. It decodes a tree and
// sends it back, followed by what one more Encode and one more Decode of it allocate.
package main

import (
	"bytes"
	"encoding/gob"
	"log"
	"os"
	"testing"
	"time"
)

type tree struct {
	Label    string
	Weights  []float32
	Corner   [2]int16
	Extra    any
	Named    map[string]any
	Children []*tree
	When     time.Time
}

type leaf struct{ Inner any }

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func main() {
	gob.RegisterName("leaf", leaf{})
	gob.RegisterName("leaves", []leaf{})
	value := new(tree)
	check(gob.NewDecoder(os.Stdin).Decode(value))

	var wire bytes.Buffer
	enc, dec := gob.NewEncoder(&wire), gob.NewDecoder(&wire)
	encoding := testing.AllocsPerRun(100, func() { check(enc.Encode(value)) })
	decoding := testing.AllocsPerRun(100, func() { check(dec.Decode(new(tree))) })

	reply := gob.NewEncoder(os.Stdout)
	check(reply.Encode(value))
	check(reply.Encode([2]float64{encoding, decoding}))
}
