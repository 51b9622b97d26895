package link

import (
	"strings"

	"tsgo/internal/link/dwarf"
	"tsgo/internal/link/exe"
	"tsgo/internal/object"
)

// debugSections returns the DWARF for all that is kept.
func (l *linker) debugSections() []exe.Section {
	if !l.config.Debug {
		return nil
	}
	files, indexOf := make([]*object.File, len(l.inputs)), make(map[*input]int, len(l.inputs))
	for i, in := range l.inputs {
		files[i], indexOf[in] = in.File, i
	}
	w := dwarf.NewWriter(l.target, formats[l.target.Format].base, files, int(l.segments[codeSegment].Size))

	standsForSeveral := map[symbolID]bool{}
	for _, id := range l.merged {
		standsForSeveral[l.survivor(id)] = true
	}
	fn, r := &dwarf.Function{}, &l.reader
	for _, id := range l.groups[codeGroup] {
		s := &l.symbols[id]
		fn.Name, fn.Address, fn.Size, fn.Object = s.text(), s.address, int32(s.size()), indexOf[s.in]
		l.skipToData(s)
		r.Bytes()
		fn.Record, fn.Origins = r.Bytes(), fn.Origins[:0]
		for range r.Count() {
			fn.Origins = append(fn.Origins, dwarf.Origin{Name: r.Name(), File: r.Name(), Line: int32(r.Count())})
		}
		fn.Variables, fn.BodyPC = r.Variables()
		if standsForSeveral[id] {
			fn.Name = s.in.Text(fn.Origins[0].Name) // without type arguments
		}
		w.Function(fn)
	}

	for g := dataGroup; g < groupCount; g++ {
		for _, id := range l.groups[g] {
			s := &l.symbols[id]
			l.pointers(s)
			if t := object.TypeIndex(r.Count()); t != 0 {
				w.Global(s.text(), s.address, indexOf[s.in], t)
			}
		}
	}
	// With these, a user can look into an interface.
	for _, id := range l.groups[constantGroup] {
		if s := &l.symbols[id]; s.state&inInterface != 0 {
			if name, isType := strings.CutPrefix(s.text(), "type:"); isType {
				w.Type(strings.TrimPrefix(name, "*"))
			}
		}
	}
	return w.Finish()
}
