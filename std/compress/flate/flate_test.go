package flate

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math/rand"
	"slices"
	"strings"
	"testing"
)

// sample mixes noise, runs, and copies from near and far.
func sample(random *rand.Rand, size int) (data []byte) {
	for len(data) < size {
		switch n := 1 + random.Intn(1+random.Intn(400)); random.Intn(3) {
		case 0:
			for range n {
				data = append(data, byte(random.ExpFloat64()*12)) // skewed, for long codes
			}
		case 1:
			data = append(data, bytes.Repeat([]byte{byte(n)}, n)...)
		default:
			earlier := data[len(data)-random.Intn(min(len(data), 40000)+1):]
			data = append(data, earlier[:min(n, len(earlier))]...)
		}
	}
	return data[:size]
}

func compress(data, dict []byte, level, piece int) []byte {
	var stream bytes.Buffer
	w, _ := NewWriterDict(io.Discard, level, dict)
	w.Write(data) // Reset must leave no trace of this
	w.Reset(&stream)
	for part := range slices.Chunk(data, piece) {
		w.Write(part)
	}
	w.Close()
	return stream.Bytes()
}

// inputs makes each kind of input that the reader treats in its own way.
var inputs = []func([]byte) Reader{
	func(b []byte) Reader { return bytes.NewReader(b) },
	func(b []byte) Reader { return bytes.NewBuffer(b) },
	func(b []byte) Reader { return bufio.NewReaderSize(bytes.NewReader(b), 50) },
	func(b []byte) Reader { return struct{ Reader }{bytes.NewReader(b)} },
}

func TestRoundTrip(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for level := HuffmanOnly; level <= BestCompression; level++ {
		for _, size := range []int{0, 3, 700, maxStored, 100_000} {
			all := sample(random, size+size%7*500)
			dict, data := all[:len(all)-size], all[len(all)-size:]
			stream := compress(data, dict, level, 1<<20)
			if !bytes.Equal(stream, compress(data, dict, level, 999)) {
				t.Errorf("level %d, %d bytes: the stream depends on the writes", level, size)
			}
			if level > NoCompression && size > 1000 && len(stream) > size/2 {
				t.Errorf("level %d: %d bytes shrink only to %d", level, size, len(stream))
			}
			for kind, open := range inputs {
				input := open(append(slices.Clip(stream), "and what follows"...))
				got, err := io.ReadAll(NewReaderDict(input, dict))
				if rest, _ := io.ReadAll(input); !bytes.Equal(got, data) || err != nil || string(rest) != "and what follows" {
					t.Fatalf("level %d, %d bytes, input %d: got %d bytes and %v, left %q", level, size, kind, len(got), err, rest)
				}
			}
		}
	}
}

// The quick path and the careful one must agree on damaged streams, and neither may panic.
func TestDamage(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	sound := compress(sample(random, 5000), nil, 6, 5000)
	for range 1000 {
		stream := slices.Clone(sound)
		stream[random.Intn(1+random.Intn(len(stream)))] ^= 1 << random.Intn(8)
		quick, err := io.ReadAll(NewReader(inputs[0](stream)))
		careful, carefulErr := io.ReadAll(NewReader(inputs[3](stream)))
		if !bytes.Equal(quick, careful) || err != carefulErr {
			t.Fatalf("%d bytes and %v, but %d bytes and %v", len(quick), err, len(careful), carefulErr)
		}
	}
	for end := range sound {
		if _, err := io.ReadAll(NewReader(bytes.NewReader(sound[:end]))); err != io.ErrUnexpectedEOF {
			t.Fatalf("cut at %d: %v", end, err)
		}
	}
	var corrupt CorruptInputError
	if _, err := io.ReadAll(NewReader(strings.NewReader("\x07"))); !errors.As(err, &corrupt) || corrupt != 1 {
		t.Errorf("a block of type 3 gives %v", err)
	}
}

func TestFlushDelivers(t *testing.T) {
	var pipe bytes.Buffer
	w, _ := NewWriter(&pipe, DefaultCompression)
	r := NewReader(&pipe)
	for _, message := range []string{"ping", "ping again"} {
		io.WriteString(w, message)
		w.Flush()
		received := make([]byte, 99)
		if n, err := r.Read(received); string(received[:n]) != message || err != nil {
			t.Errorf("received %q, %v", received[:n], err)
		}
	}
}

// Counts that grow like the Fibonacci numbers make the deepest tree.
func TestWidthLimit(t *testing.T) {
	counts := []uint32{1, 1}
	for len(counts) < 24 {
		counts = append(counts, counts[len(counts)-1]+counts[len(counts)-2])
	}
	var c code
	c.fit(counts, 7)
	if widths := c.widths[:len(counts)]; slices.Max(widths) != 7 || slices.Min(widths) == 0 || !new(table).build(widths, widthEntry) {
		t.Errorf("widths %v are not a complete code within the limit", widths)
	}
}

func TestPositionsRewind(t *testing.T) {
	data := sample(rand.New(rand.NewSource(1)), 200_000)
	var stream bytes.Buffer
	w, _ := NewWriter(&stream, 6)
	w.matcher.base = rewindAt - 50_000
	w.Write(data)
	w.Close()
	if !bytes.Equal(stream.Bytes(), compress(data, nil, 6, len(data))) {
		t.Error("the stream changes when positions start over")
	}
}
