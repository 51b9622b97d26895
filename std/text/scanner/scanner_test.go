package scanner

import (
	"fmt"
	"strings"
	"testing"
)

func TestTokensAndErrors(t *testing.T) {
	for source, want := range map[string]string{
		"é1 /*c*/\n\t'\\n'`\n`":   "1:1 Ident; 2:2 Char; 2:6 RawString; ",
		`0x_F .5e+3 09. "\u00e9"`: "1:1 Int; 1:6 Float; 1:12 Float; 1:16 String; ",
		"09 1_ 0x1.8":             "invalid digit '9' in octal literal; 1:1 Int; '_' must separate successive digits; 1:4 Int; hexadecimal mantissa requires a 'p' exponent; 1:7 Float; ",
		`"\q`:                     "invalid char escape; literal not terminated; 1:1 String; ",
		"+/*":                     `1:1 "+"; comment not terminated; `,
	} {
		got, s := "", new(Scanner).Init(strings.NewReader(source))
		s.Error = func(_ *Scanner, message string) { got += message + "; " }
		for class := s.Scan(); class != EOF; class = s.Scan() {
			got += fmt.Sprintf("%d:%d %s; ", s.Line, s.Column, TokenString(class))
		}
		if got != want {
			t.Errorf("%q: got %s", source, got)
		}
	}
}
