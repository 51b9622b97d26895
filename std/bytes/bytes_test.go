package bytes

import (
	"math/rand"
	"testing"
)

func TestPiecesShareMemoryButNotRoom(t *testing.T) {
	data := []byte("a b c")
	for _, pieces := range [][][]byte{Split(data, []byte(" ")), Fields(data)} {
		if _ = append(pieces[0], '!'); len(pieces) != 3 || &pieces[1][0] != &data[2] || string(data) != "a b c" {
			t.Errorf("%q of %q", pieces, data)
		}
	}
}

func TestRewritesCopy(t *testing.T) {
	data := []byte("abc")
	for i, result := range [][]byte{ToLower(data), Replace(data, []byte("x"), nil, -1), ToValidUTF8(data, nil), Join([][]byte{data}, nil), Clone(data)} {
		if !Equal(result, data) || &result[0] == &data[0] {
			t.Errorf("case %d: %q", i, result)
		}
	}
}

func TestBufferIsAQueue(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	var buffer Buffer
	model := ""
	for range 5000 {
		chunk := make([]byte, random.Intn(200))
		switch random.Intn(3) {
		case 0:
			random.Read(chunk)
			buffer.Write(chunk)
			model += string(chunk)
		case 1:
			n, _ := buffer.Read(chunk)
			if string(chunk[:n]) != model[:min(len(chunk), len(model))] {
				t.Fatal("read the wrong bytes")
			}
			model = model[n:]
		case 2:
			if _, _, err := buffer.ReadRune(); err == nil && buffer.UnreadRune() != nil {
				t.Fatal("cannot unread")
			}
		}
		if buffer.String() != model {
			t.Fatalf("holds %q, want %q", buffer.String(), model)
		}
	}
}
