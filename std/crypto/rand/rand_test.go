package rand

import (
	"math/big"
	"strings"
	"testing"
)

func TestIntDrawsAgainWhenOver(t *testing.T) {
	if n, err := Int(strings.NewReader("\xff\xf9"), big.NewInt(10)); err != nil || n.Int64() != 9 {
		t.Errorf("got %v, %v", n, err)
	}
}

func TestReadFillsExactlyItsBuffer(t *testing.T) {
	seen := map[string]bool{}
	for _, size := range []int{16, 16, 17, 64, 95, 97, 1000, 20000} {
		buffer := make([]byte, size+2)
		Read(buffer[1 : size+1])
		text := string(buffer)
		if buffer[0] != 0 || buffer[size+1] != 0 || strings.Contains(text, strings.Repeat("\x00", 9)) || seen[text[:17]] {
			t.Errorf("%d random bytes between zeros are %x", size, buffer)
		}
		seen[text[:17]] = true
	}
}

func TestPrime(t *testing.T) {
	for _, bits := range []int{2, 9, 64, 130} {
		if p, err := Prime(Reader, bits); err != nil || p.BitLen() != bits || !p.ProbablyPrime(1) {
			t.Errorf("%d bits give %v, %v", bits, p, err)
		}
	}
}
