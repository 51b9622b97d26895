package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"
)

type order struct {
	ID    int
	Items []string
	Price float64
}

var (
	wrapped    = fmt.Errorf("outer: %w", fmt.Errorf("inner: %w", io.EOF))
	pattern    = regexp.MustCompile(`(\w+), (\d+)`)
	compressor = gzip.NewWriter(nil)
	document   = bytes.Repeat([]byte(text), 10)
)

var library = []idiom{
	{"count letters", func() {
		for _, r := range text {
			if unicode.IsLetter(r) {
				number++
			}
		}
	}},
	{"split and join", func() { value = strings.Join(strings.Split(text, " "), "-") }},
	{"fmt.Sprintf", func() { value = fmt.Sprintf("%d %s %5.2f", 1234, words[1], 2.5) }},
	{"format and parse a float", func() { float, _ = strconv.ParseFloat(strconv.FormatFloat(22.0/7, 'g', -1, 64), 64) }},
	{"format and parse a time", func() { value, _ = time.Parse(time.RFC3339, time.Unix(1e9, 0).UTC().Format(time.RFC3339)) }},
	{"errors.Is through two wrappers", func() { value = errors.Is(wrapped, io.EOF) }},
	{"a context with a time-out", func() {
		limited, cancel := context.WithTimeout(context.Background(), time.Hour)
		value = limited.Done()
		cancel()
	}},
	{"JSON there and back", func() {
		encoded, _ := json.Marshal(order{7, words[:10], 9.95})
		value = json.Unmarshal(encoded, new(order))
	}},
	{"find submatches in 1 kB", func() { value = pattern.FindAllStringSubmatch(text, -1) }},
	{"gzip 10 kB", func() {
		compressor.Reset(io.Discard)
		compressor.Write(document)
		compressor.Close()
	}},
	{"SHA-256 of 10 kB", func() { value = sha256.Sum256(document) }},
}
