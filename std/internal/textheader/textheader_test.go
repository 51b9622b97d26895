package textheader

import (
	"bufio"
	"strings"
	"testing"
)

func TestIsToken(t *testing.T) {
	for c := range 256 {
		if want := c > ' ' && c < 0x7f && !strings.ContainsRune(`"(),/:;<=>?@[\]{}`, rune(c)); IsToken(byte(c)) != want {
			t.Errorf("%q: want %v", rune(c), want)
		}
	}
}

func TestBudget(t *testing.T) {
	const text = "A: 1\r\nB: 2\r\n 3\r\n\r\n"
	const size = int64(len("A: 1B: 2 3")) + 2*fieldOverhead
	for budget, want := range map[Budget]error{{size, 2}: nil, {size - 1, 2}: ErrTooLarge, {size, 1}: ErrTooLarge, {3, 2}: ErrTooLarge} {
		if _, err := Read(bufio.NewReader(strings.NewReader(text)), &budget, new([]byte)); err != want {
			t.Errorf("%v: got %v", budget, err)
		}
	}
}
