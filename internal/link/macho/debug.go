package macho

const (
	debugSegment = "__DWARF"
	sectionDebug = 0x02000000
)

func (w *writer) appendDebug() {
	w.debug.start = int32(len(w.out))
	for _, s := range w.Debug {
		w.out = append(w.out, s.Data...)
	}
	w.out.pad(w.Target.PageSize)
	w.debug.size = int32(len(w.out)) - w.debug.start
}

// describeDebug makes it an ordinary read-only segment, which any loader accepts. Nothing touches its pages.
func (w *writer) describeDebug(c *buffer, address int32) {
	c.putName(debugSegment)
	c.put64(ImageBase+uint64(address), uint64(w.debug.size), uint64(w.debug.start), uint64(w.debug.size))
	c.put32(readable, readable, uint32(len(w.Debug)), 0)
	at := int32(0)
	for _, s := range w.Debug {
		c.putName("__" + s.Name[1:])
		c.putName(debugSegment)
		c.put64(ImageBase+uint64(address+at), uint64(len(s.Data)))
		c.put32(uint32(w.debug.start+at), 0, 0, 0, sectionDebug, 0, 0, 0)
		at += int32(len(s.Data))
	}
}
