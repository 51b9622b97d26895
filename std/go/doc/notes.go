package doc

import (
	"go/ast"
	"strings"
)

// readNotes adds the notes of one comment group. Each runs up to the next, or to the end of the group.
func readNotes(comments []*ast.Comment, notes map[string][]*Note) {
	var starts []int
	for i, comment := range comments {
		if _, _, _, ok := cutNote(comment.Text[2:]); ok {
			starts = append(starts, i)
		}
	}
	for i, start := range starts {
		group := &ast.CommentGroup{List: comments[start:]}
		if i+1 < len(starts) {
			group.List = comments[start:starts[i+1]]
		}
		if marker, uid, body, ok := cutNote(group.Text()); ok {
			notes[marker] = append(notes[marker], &Note{Pos: group.Pos(), End: group.End(), UID: uid, Body: squeeze(body)})
		}
	}
}

func cutNote(text string) (marker, uid, body string, ok bool) {
	text = strings.TrimLeft(text, " \t")
	length := 0
	for length < len(text) && 'A' <= text[length] && text[length] <= 'Z' {
		length++
	}
	if length < 2 || !strings.HasPrefix(text[length:], "(") {
		return "", "", "", false
	}
	uid, body, ok = strings.Cut(text[length+1:], ")")
	return text[:length], uid, strings.TrimPrefix(body, ":"), ok && uid != ""
}

// squeeze makes one space of each run of blanks, and drops those at either end. Line breaks stay.
func squeeze(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || r == '\t' || r == '\r' }), " ")
}
