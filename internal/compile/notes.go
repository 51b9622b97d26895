package compile

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/middle"
	"tsgo/internal/plan"
)

// reportNotes hands over what -m asks for: the notes on inlining and then those on escapes, each in source order.
func (j *job) reportNotes() {
	notes := j.optimizer.Notes
	if len(notes) == 0 {
		return
	}
	rank := func(n middle.Note) int {
		switch {
		case !n.Inlines:
			return 2
		case strings.HasPrefix(n.Text, "inlining"):
			return 1
		}
		return 0
	}
	slices.SortStableFunc(notes, func(a, b middle.Note) int {
		return cmp.Or(rank(a)-rank(b), strings.Compare(j.unit.Files[a.Pos.File], j.unit.Files[b.Pos.File]),
			int(a.Pos.Line-b.Pos.Line), int(a.Pos.Column)-int(b.Pos.Column), strings.Compare(a.Text, b.Text))
	})
	var lines []plan.Diagnostic
	for i, note := range notes {
		if note.Pos.File == 0 || i > 0 && notes[i-1].Pos == note.Pos && notes[i-1].Text == note.Text {
			continue // instances of a generic function mostly agree
		}
		for _, text := range append(note.Reasons, note.Text) {
			line := j.diagnosticAt(note.Pos, text)
			line.Note = true
			lines = append(lines, line)
		}
	}
	j.Note(j.pkg.Path, lines)
}

// shortPosition names a place within a note, which has given the folder already.
func (j *job) shortPosition(pos ir.Pos) string {
	return fmt.Sprintf("./%s:%d:%d", path.Base(j.unit.Files[pos.File]), pos.Line, pos.Column)
}
