package scanner

import (
	"go/token"
	"strings"
	"testing"
)

// scanAll lists the tokens of src, and the errors in angle brackets.
func scanAll(src string, mode Mode) string {
	var s Scanner
	var parts []string
	report := func(pos token.Position, message string) { parts = append(parts, "<"+pos.String()+" "+message+">") }
	s.Init(token.NewFileSet().AddFile("", -1, len(src)), []byte(src), report, mode)
	for _, tok, lit := s.Scan(); tok != token.EOF; _, tok, lit = s.Scan() {
		if lit == "" || lit == "\n" {
			lit = tok.String()
		}
		parts = append(parts, lit)
	}
	return strings.Join(parts, " ")
}

func TestTokens(t *testing.T) {
	for _, test := range [][2]string{
		{"a&^=b<-c<<=d...e", "a &^= b <- c <<= d ... e ;"},
		{"\ufeffgrößer++\r\nif\nx", "größer ++ ; if x ;"},
		{"f(/*a*/) /*b\n*/ g // c\r\n", "f ( /*a*/ ) /*b\n*/ ; g // c ;"},
		{"0x_1p-2 1_0i .5e3 0o7 `a\r\nb`", "0x_1p-2 1_0i .5e3 0o7 `a\nb` ;"},
		{"0b12", "<1:4 invalid digit '2' in binary literal> 0b12 ;"},
		{"1__0", "<1:3 '_' must separate successive digits> 1__0 ;"},
		{`'\400'`, `<1:3 escape sequence is invalid Unicode code point> '\400' ;`},
		{"\"a\nb", "<1:1 string literal not terminated> \"a ; b ;"},
		{"//\xff", "<1:3 illegal UTF-8 encoding> //\xff"},
		{"/*line x.y:7:3*/ ?", "/*line x.y:7:3*/ <x.y:7:4 illegal character U+003F '?'> ?"},
		{"//line x:0\n", "<1:10 invalid line number: 0> //line x:0"},
	} {
		if got := scanAll(test[0], ScanComments); got != test[1] {
			t.Errorf("%q scans as %q, want %q", test[0], got, test[1])
		}
	}
}

func TestSkippedCommentLeavesNoText(t *testing.T) {
	if got := scanAll("( // a\n)", 0); got != "( ) ;" {
		t.Errorf("got %q", got)
	}
}
