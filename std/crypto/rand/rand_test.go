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

func TestPrime(t *testing.T) {
	for _, bits := range []int{2, 9, 64, 130} {
		if p, err := Prime(Reader, bits); err != nil || p.BitLen() != bits || !p.ProbablyPrime(1) {
			t.Errorf("%d bits give %v, %v", bits, p, err)
		}
	}
}
