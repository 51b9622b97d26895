package reformat

import (
	"bytes"
	"go/scanner"
	"go/token"
	"math/rand/v2"
	"strings"
)

// disturb changes the white space between the tokens of source at random, but not what the tokens mean.
// With comments set, it also adds comments.
func disturb(source []byte, random *rand.Rand, comments bool) []byte {
	var s scanner.Scanner
	source = bytes.ReplaceAll(source, []byte("\r"), nil)
	file := token.NewFileSet().AddFile("", -1, len(source))
	s.Init(file, source, nil, scanner.ScanComments)
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }

	var out []byte
	end, mayBreak, afterLineComment := 0, true, false
	for pos, tok, text := s.Scan(); tok != token.EOF; pos, tok, text = s.Scan() {
		if tok == token.SEMICOLON && text == "\n" {
			continue
		}
		if text == "" {
			text = tok.String()
		}
		gap := string(source[end:file.Offset(pos)])
		breaks, roll := strings.Contains(gap, "\n"), random.IntN(40)
		switch {
		case roll < 2 && breaks:
			gap = pick("\n", "\n\n", " \t\n\n\n\n") + pick("", " ", "\t\t\t")
		case roll < 5 && breaks && !afterLineComment:
			if gap = " "; !mayBreak {
				gap = "; "
			}
		case roll == 5 && mayBreak:
			gap += pick("\n", "\n\t", "\n\n")
		case strings.Contains(text, "build"): // behind another comment, a constraint would not be one
		case roll == 6 && comments:
			gap += pick(" /* a */ ", " /*b*/")
		case roll == 7 && comments && (mayBreak || breaks):
			gap = pick(" // c\n", "\n// d\n", "\n\t\t// e\n\n", " /* f\n  g */", "\n/*\n * h\n */\n") + gap
		case roll < 20:
			gap = strings.ReplaceAll(gap, "\t", pick("", "  ", "\t")) + pick("", " ", "\t")
		}
		if afterLineComment && !strings.HasPrefix(gap, "\n") {
			gap = "\n" + gap
		}
		out, end = append(append(out, gap...), text...), file.Offset(pos)+len(text)
		afterLineComment = strings.HasPrefix(text, "//")
		if tok != token.COMMENT {
			mayBreak = !endsStatement(tok)
		} else if strings.Contains(gap, "; ") || breaks {
			mayBreak = true
		}
	}
	return append(out, pick("\n", "", "\n\n")...)
}

func endsStatement(tok token.Token) bool {
	return tok.IsLiteral() || strings.Contains(" ) ] } ++ -- break continue fallthrough return ", " "+tok.String()+" ")
}
