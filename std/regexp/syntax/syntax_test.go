package syntax_test

import (
	"errors"
	"fmt"
	"math/rand"
	"regexp/syntax"
	"strings"
	"testing"
)

func TestParseAndPrint(t *testing.T) {
	for pattern, want := range map[string]string{
		`cat|car|cow`:         `c(?:a[rt]|ow)`,
		`[zy-zx]\d{2,}?`:      `[x-z][0-9]{2,}?`,
		`x(?i)ray\Q.*\E`:      `x(?i:RAY\.\*)`,
		`(?s:.)|\n`:           `(?s:.)`,
		`(?<year>\101\x{42})`: `(?P<year>AB)`,
		`[^\x00-\x{10FFFF}]`:  `[^\x00-\x{10FFFF}]`,
		`(?m)^a{,1}$`:         `(?m:^a\{,1\}$)`,
	} {
		if re, err := syntax.Parse(pattern, syntax.Perl); err != nil || re.String() != want {
			t.Errorf("%s: got %v, %v; want %s", pattern, re, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for pattern, want := range map[string]syntax.ErrorCode{
		`(x`: syntax.ErrMissingParen, `x)`: syntax.ErrUnexpectedParen, `[x`: syntax.ErrMissingBracket,
		`|*`: syntax.ErrMissingRepeatArgument, `x?*`: syntax.ErrInvalidRepeatOp, `(x{40}){40}`: syntax.ErrInvalidRepeatSize,
		`\8`: syntax.ErrInvalidEscape, `\x{110000}`: syntax.ErrInvalidEscape, `\`: syntax.ErrTrailingBackslash,
		`\p{Elvish}`: syntax.ErrInvalidCharRange, `(?=x)`: syntax.ErrInvalidPerlOp, `(?<a-b>x)`: syntax.ErrInvalidNamedCapture,
		"\xc3":                           syntax.ErrInvalidUTF8,
		strings.Repeat("(", 1_000_000):   syntax.ErrNestingDepth,
		strings.Repeat("x{1000}", 4_000): syntax.ErrLarge,
	} {
		_, err := syntax.Parse(pattern, syntax.Perl)
		if fault, ok := errors.AsType[*syntax.Error](err); !ok || fault.Code != want {
			t.Errorf("%.20s: got %.80v, want %s", pattern, err, want)
		}
	}
}

// Whatever parses must compile, and print as a pattern that parses.
func TestRandomPatterns(t *testing.T) {
	pieces := strings.Fields(`a b K é . * + ? | ( ) (?: (?i) (?m) (?s: ^ $ \b [ [^ ] - \ \x { } 1 , {2} [:word:] \pZ \Q \E`)
	random := rand.New(rand.NewSource(1))
	for range 20_000 {
		pattern := ""
		for range random.Intn(9) {
			pattern += pieces[random.Intn(len(pieces))]
		}
		re, err := syntax.Parse(pattern, syntax.Perl)
		if err != nil {
			continue
		}
		if _, err := syntax.Compile(re.Simplify()); err != nil {
			t.Fatalf("%s: %v", pattern, err)
		}
		if again, err := syntax.Parse(re.String(), syntax.Perl); err != nil || again.MaxCap() != re.MaxCap() {
			t.Fatalf("%s printed as %s, which parses as %v, %v", pattern, re, again, err)
		}
	}
}

func ExampleCompile() {
	re, _ := syntax.Parse(`a{1,2}`, syntax.Perl)
	program, _ := syntax.Compile(re.Simplify())
	fmt.Print(re.Simplify(), "\n", program)
	// Output:
	// aa?
	//   0	fail
	//   1*	rune1 "a" -> 3
	//   2	rune1 "a" -> 4
	//   3	alt -> 2, 4
	//   4	match
}
