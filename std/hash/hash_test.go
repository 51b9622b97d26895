package hash_test

import (
	"encoding"
	"fmt"
	"hash"
	"hash/adler32"
	"hash/crc32"
	"hash/crc64"
	"hash/fnv"
	"math/rand"
	"testing"
)

// Each sum is that of "123456789".
var checksums = []struct {
	name, sum string
	create    func() hash.Hash
}{
	{"adler32", "091e01de", func() hash.Hash { return adler32.New() }},
	{"crc32 IEEE", "cbf43926", func() hash.Hash { return crc32.NewIEEE() }},
	{"crc32 Castagnoli", "e3069283", func() hash.Hash { return crc32.New(crc32.MakeTable(crc32.Castagnoli)) }},
	{"crc64 ECMA", "995dc9bbdf1939fa", func() hash.Hash { return crc64.New(crc64.MakeTable(crc64.ECMA)) }},
	{"fnv 32a", "bb86b11c", func() hash.Hash { return fnv.New32a() }},
	{"fnv 64a", "06d5573923c6cdfc", func() hash.Hash { return fnv.New64a() }},
}

func TestSavedStateResumes(t *testing.T) {
	for _, c := range checksums {
		first, second := c.create(), c.create()
		first.Write([]byte("1234"))
		state, _ := first.(encoding.BinaryMarshaler).MarshalBinary()
		restore := second.(encoding.BinaryUnmarshaler).UnmarshalBinary
		if restore(state[:len(state)-1]) == nil || restore(state) != nil {
			t.Errorf("%s: only the whole state must be accepted", c.name)
		}
		second.Write([]byte("56789"))
		if got := fmt.Sprintf("%x", second.Sum(nil)); got != c.sum {
			t.Errorf("%s: got %s, want %s", c.name, got, c.sum)
		}
	}
}

func TestLongWritesMatchSingleBytes(t *testing.T) {
	data := make([]byte, 20_000)
	rand.New(rand.NewSource(1)).Read(data)
	for _, c := range checksums {
		bytewise := c.create()
		for n := range data {
			if n < 300 || n%997 == 0 {
				whole := c.create()
				whole.Write(data[:n])
				if string(whole.Sum(nil)) != string(bytewise.Sum(nil)) {
					t.Fatalf("%s differs at %d bytes", c.name, n)
				}
			}
			bytewise.Write(data[n : n+1])
		}
	}
}
