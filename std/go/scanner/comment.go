package scanner

import (
	"go/token"
	"path/filepath"
	"strconv"
	"strings"
)

// lineComment reads the // comment at start and leaves its newline unread.
func (s *Scanner) lineComment(start int) string {
	next, hasNewline := s.through("\n")
	end := next
	if hasNewline {
		end--
	}
	text := s.src[start:end]
	hasReturn := s.freeText(end)
	if strings.HasPrefix(text, "//line ") && (start == 0 || s.src[start-1] == '\n') {
		s.lineDirective(start, strings.TrimSuffix(text, "\r"), next)
	}
	if hasReturn {
		return strings.ReplaceAll(text, "\r", "")
	}
	return text
}

// blockComment reads the /* comment at start. One that spans lines acts as a newline.
func (s *Scanner) blockComment(start int) string {
	end, closed := s.through("*/")
	text := s.src[start:end]
	hasReturn := s.freeText(end)
	if !closed {
		s.fail(start, "comment not terminated")
	} else if strings.HasPrefix(text, "/*line ") {
		s.lineDirective(start, strings.TrimSuffix(text, "*/"), end)
	}
	if s.canEnd {
		if i := strings.IndexByte(text, '\n'); i >= 0 {
			s.owedNewline, s.canEnd = token.Pos(s.base+start+i), false
		}
	}
	if hasReturn {
		return withoutReturns(text)
	}
	return text
}

// withoutReturns drops the carriage returns of a block comment, except one
// that keeps a star and a slash from closing it early.
func withoutReturns(comment string) string {
	kept := make([]byte, 0, len(comment))
	for i := range len(comment) {
		separates := len(kept) > len("/*") && kept[len(kept)-1] == '*' && strings.HasPrefix(comment[i+1:], "/")
		if comment[i] != '\r' || separates {
			kept = append(kept, comment[i])
		}
	}
	return string(kept)
}

// maxDirectiveNumber leaves room for the lines that follow a directive, even in a 32-bit int.
const maxDirectiveNumber = 1 << 30

// cutNumber splits text at its last colon. The number is -1 if no number follows it,
// and 0 if one does but is out of range.
func cutNumber(text string) (before, digits string, number int) {
	colon := strings.LastIndexByte(text, ':')
	if colon < 0 {
		return text, "", -1
	}
	before, digits = text[:colon], text[colon+1:]
	value, err := strconv.ParseUint(digits, 10, 64)
	switch {
	case err != nil:
		return before, digits, -1
	case value > maxDirectiveNumber:
		return before, digits, 0
	}
	return before, digits, int(value)
}

// lineDirective applies "//line file:line" or "//line file:line:column", found at start, from the offset next on.
func (s *Scanner) lineDirective(start int, text string, next int) {
	head, digits, line := cutNumber(text)
	if head == text {
		return // without a colon it is an ordinary comment
	}
	column := 0
	if earlierHead, earlierDigits, earlier := cutNumber(head); line >= 0 && earlier >= 0 {
		if line == 0 {
			s.fail(start+len(head)+1, "invalid column number: "+digits)
			return
		}
		head, digits, line, column = earlierHead, earlierDigits, earlier, line
	}
	if line <= 0 {
		s.fail(start+len(head)+1, "invalid line number: "+digits)
		return
	}

	name := head[len("//line "):]
	if name != "" {
		if name = filepath.Clean(name); !filepath.IsAbs(name) {
			name = filepath.Join(filepath.Dir(s.file.Name()), name)
		}
	} else if column > 0 {
		name = s.file.Position(s.file.Pos(start)).Filename
	}
	s.file.AddLineColumnInfo(next, name, line, column)
}
