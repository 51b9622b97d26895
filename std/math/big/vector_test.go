package big

import (
	"slices"
	"testing"
)

func TestKernelsAgreeWithPortable(t *testing.T) {
	type kernel func(z, x, y []Word, m Word) Word
	pair := func(f func(z, x, y []Word) Word) kernel {
		return func(z, x, y []Word, _ Word) Word { return f(z, x, y) }
	}
	shift := func(f func(z, x []Word, s uint)) kernel {
		return func(z, x, _ []Word, m Word) Word {
			f(z, x, 1+uint(m%(wordBits-1)))
			return 0
		}
	}
	scale := func(f func(z, x []Word, m, addend Word) Word) kernel {
		return func(z, x, y []Word, m Word) Word { return f(z, x, m, y[0]) }
	}
	accumulate := func(f func(z, x []Word, m Word) Word) kernel {
		return func(z, x, _ []Word, m Word) Word { return f(z, x, m) }
	}
	s := source(1)
	for name, versions := range map[string][2]kernel{
		"add":    {pair(addVector), pair(addVectorPortable)},
		"sub":    {pair(subVector), pair(subVectorPortable)},
		"left":   {shift(funnelLeft), shift(funnelLeftPortable)},
		"right":  {shift(funnelRight), shift(funnelRightPortable)},
		"mul":    {scale(mulVector), scale(mulVectorPortable)},
		"addMul": {accumulate(addMulVector), accumulate(addMulVectorPortable)},
		"subMul": {accumulate(subMulVector), accumulate(subMulVectorPortable)},
	} {
		for round := range 1000 {
			n := round % 27
			got, x, y, m := s.words(n+2), s.words(n+1), s.words(n+1), s.words(1)[0]
			want := slices.Clone(got) // with a guard word at each end
			if versions[0](got[1:n+1], x, y, m) != versions[1](want[1:n+1], x, y, m) || !slices.Equal(got, want) {
				t.Fatalf("%s of %x, %x and %x gives %x, want %x", name, x, y, m, got, want)
			}
		}
	}
}
