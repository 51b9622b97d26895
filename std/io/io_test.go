package io

import "testing"

// A tape is a minimal source and destination.
type tape []byte

func (t *tape) Write(p []byte) (int, error) {
	*t = append(*t, p...)
	return len(p), nil
}

func (t tape) ReadAt(p []byte, offset int64) (int, error) { return copy(p, t[offset:]), nil }

func text(s string) *SectionReader { return NewSectionReader(tape(s), 0, int64(len(s))) }

func TestCombinedReaders(t *testing.T) {
	var seen tape
	long := string(make([]byte, 10_000))
	all, err := ReadAll(TeeReader(MultiReader(LimitReader(text("abcdef"), 2), MultiReader(text(""), text(long))), MultiWriter(&seen, Discard)))
	if err != nil || string(all) != "ab"+long || string(seen) != string(all) {
		t.Errorf("read %d bytes, saw %d: %v", len(all), len(seen), err)
	}
}

func TestShortInput(t *testing.T) {
	for input, want := range map[string]error{"": EOF, "ab": ErrUnexpectedEOF, "abc": nil} {
		if n, err := ReadFull(text(input), make([]byte, 3)); n != len(input) || err != want {
			t.Errorf("%q: %d, %v", input, n, err)
		}
	}
	if n, err := CopyN(Discard, text("ab"), 3); n != 2 || err != EOF {
		t.Errorf("CopyN: %d, %v", n, err)
	}
}

func TestSectionSeek(t *testing.T) {
	section := NewSectionReader(tape("0123456789"), 2, 5)
	at, _ := section.Seek(-2, SeekEnd)
	rest, _ := ReadAll(section)
	if _, err := section.Seek(-6, SeekCurrent); at != 3 || string(rest) != "56" || err == nil {
		t.Errorf("at %d: %q, then %v", at, rest, err)
	}
}

func TestPipe(t *testing.T) {
	r, w := Pipe()
	go func() {
		WriteString(w, "one ")
		WriteString(w, "two")
		w.CloseWithError(ErrNoProgress)
	}()
	if all, err := ReadAll(r); string(all) != "one two" || err != ErrNoProgress {
		t.Errorf("%q, %v", all, err)
	}
	if _, err := w.Write(nil); err != ErrClosedPipe {
		t.Errorf("write after close: %v", err)
	}
}
