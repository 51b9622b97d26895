package regexp

import (
	"math/rand"
	"slices"
	"strings"
	"testing"
)

func randomText(random *rand.Rand, pieces []string, length int) string {
	var text strings.Builder
	for range length {
		text.WriteString(pieces[random.Intn(len(pieces))])
	}
	return text.String()
}

// agree compares a search by m with one by the simulation alone.
func agree(t *testing.T, re *Regexp, m *matcher, text string) {
	t.Helper()
	plain := &matcher{program: re.program, slots: make([]int, len(m.slots))}
	want, got := plain.simulate(input{text: text}, 0, false), m.find(text, 0, false)
	if got != want || got && !slices.Equal(m.slots, plain.slots) {
		t.Fatalf("%s on %.40q: got %t %v, want %t %v", re, text, got, m.slots, want, plain.slots)
	}
}

func TestEnginesAgree(t *testing.T) {
	pieces := strings.Fields(`a a b é . * + ? *? | ( ) (?i) (?m) ^ $ \b \B [^a] \w {1,2} (a|ab) (a*) (|b)`)
	letters := []string{"a", "a", "b", "B", "é", " ", "\n", "\xff"}
	random := rand.New(rand.NewSource(1))
	for range 5000 {
		re, err := Compile(randomText(random, pieces, random.Intn(8)))
		if err != nil {
			continue
		}
		for _, slots := range []int{0, wholeMatch, re.withGroups()} {
			backtracking := &matcher{program: re.program, slots: make([]int, slots)}
			automatic := &matcher{program: re.program, slots: make([]int, slots), automaton: newAutomaton(re.program)}
			for range 3 {
				text := randomText(random, letters, random.Intn(10))
				agree(t, re, backtracking, text)
				agree(t, re, automatic, text)
			}
		}
	}
}

func TestAutomatonLimits(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	alphabet := strings.Split("abcdefghijklmnopqrstuvwxyzαβγδεζηθικλμνξοπρστυφχψω", "")
	var words []string
	for range 60 {
		words = append(words, randomText(random, alphabet, 3))
	}
	for _, test := range []struct {
		pattern, text string
		givesUp       bool
	}{
		{`a[ab]{20}c`, randomText(random, []string{"a", "b"}, 60_000) + strings.Repeat("a", 21) + "c", true},
		{"(" + strings.Join(words, "|") + ")!", randomText(random, alphabet, 5000) + words[7] + "!", false},
	} {
		re := MustCompile(test.pattern)
		m := re.program.matcher(re.withGroups())
		if agree(t, re, m, test.text); m.automaton.givenUp != test.givesUp {
			t.Errorf("%.20s: giving up is not %t", re, test.givesUp)
		}
	}
}
