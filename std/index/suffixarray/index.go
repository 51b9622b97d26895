// Package suffixarray finds substrings of a text in logarithmic time.
//
// An index takes four bytes for each byte of text, or eight beyond 2 GiB. Reading a stored one
// takes memory only in proportion to the input that is really there.
package suffixarray

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"regexp"
	"slices"
	"sort"
)

// An Index is a text with the order of its suffixes.
type Index struct {
	text   []byte
	narrow []int32
	wide   []int64 // used instead for a long text
}

func allocate(text []byte) Index {
	if len(text) <= math.MaxInt32 {
		return Index{text: text, narrow: make([]int32, len(text))}
	}
	return Index{text: text, wide: make([]int64, len(text))}
}

// New indexes data in linear time. The data must not change afterwards.
func New(data []byte) *Index {
	x := allocate(data)
	if x.wide != nil {
		sortSuffixes(data, x.wide, 256)
	} else {
		sortSuffixes(data, x.narrow, 256)
	}
	return &x
}

func (x *Index) start(rank int) int {
	if x.wide != nil {
		return int(x.wide[rank])
	}
	return int(x.narrow[rank])
}

// Bytes returns the text, which must not be changed.
func (x *Index) Bytes() []byte { return x.text }

// Lookup returns at most n places where s occurs, or all if n is negative, in no useful order.
// An empty s occurs nowhere.
func (x *Index) Lookup(s []byte, n int) (result []int) {
	compare := func(rank int) int {
		suffix := x.text[x.start(rank):]
		return bytes.Compare(suffix[:min(len(s), len(suffix))], s)
	}
	first := sort.Search(len(x.text), func(rank int) bool { return compare(rank) >= 0 })
	count := sort.Search(len(x.text)-first, func(i int) bool { return compare(first+i) > 0 })
	for i := 0; i < count && i != n && len(s) > 0; i++ {
		result = append(result, x.start(first+i))
	}
	return result
}

// FindAllIndex returns at most n matches of r that do not overlap, or all if n is negative, in order.
func (x *Index) FindAllIndex(r *regexp.Regexp, n int) (result [][]int) {
	prefix, complete := r.LiteralPrefix()
	if prefix == "" {
		return r.FindAllIndex(x.text, n)
	}
	anchored := regexp.MustCompile("^(?:" + r.String() + ")")
	starts, end := x.Lookup([]byte(prefix), -1), 0
	slices.Sort(starts)
	for _, start := range starts {
		if len(result) == n {
			break
		} else if start < end {
			continue
		}
		match := []int{0, len(prefix)}
		if !complete {
			match = anchored.FindIndex(x.text[start:])
		}
		if match != nil {
			end = start + match[1]
			result = append(result, []int{start, end})
		}
	}
	return result
}

// The stored form is the text's length, the text, and blocks of varints that each start with their own length.
const (
	lengthSize = binary.MaxVarintLen64
	blockSize  = 16 << 10
)

var errCorrupt = errors.New("suffixarray: data too large or corrupt")

// Write stores the index, with its text.
func (x *Index) Write(w io.Writer) error {
	block := make([]byte, lengthSize, blockSize)
	binary.PutVarint(block, int64(len(x.text)))
	_, err := w.Write(block)
	if err == nil {
		_, err = w.Write(x.text)
	}
	for rank := 0; rank < len(x.text) && err == nil; {
		for block = block[:lengthSize]; rank < len(x.text) && len(block)+lengthSize <= blockSize; rank++ {
			block = binary.AppendUvarint(block, uint64(x.start(rank)))
		}
		binary.PutVarint(block, int64(len(block)))
		_, err = w.Write(block)
	}
	return err
}

// readPart reads a length, and that many bytes less the overhead.
func readPart(r io.Reader, overhead int64) ([]byte, error) {
	var field [lengthSize]byte
	if _, err := io.ReadFull(r, field[:]); err != nil {
		return nil, err
	}
	length, _ := binary.Varint(field[:])
	if length < overhead {
		return nil, errCorrupt
	}
	data, err := io.ReadAll(io.LimitReader(r, length-overhead))
	if err == nil && int64(len(data)) < length-overhead {
		err = io.ErrUnexpectedEOF
	}
	return data, err
}

// Read replaces x by an index that [Index.Write] stored.
func (x *Index) Read(r io.Reader) error {
	text, err := readPart(r, 0)
	if err != nil {
		return err
	}
	loaded := allocate(text)
	for rank := 0; rank < len(text); {
		block, err := readPart(r, lengthSize)
		if err != nil {
			return err
		}
		for ; len(block) > 0; rank++ {
			start, size := binary.Uvarint(block)
			if size <= 0 || start >= uint64(len(text)) || rank == len(text) {
				return errCorrupt
			}
			if block = block[size:]; loaded.wide != nil {
				loaded.wide[rank] = int64(start)
			} else {
				loaded.narrow[rank] = int32(start)
			}
		}
	}
	*x = loaded
	return nil
}
