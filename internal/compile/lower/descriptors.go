package lower

import (
	"strconv"

	"tsgo/internal/compile/ir"
	"tsgo/internal/object"
)

// This file writes the structures that package internal/abi declares.

const (
	typeComparable = 1 << 0
	typeNamed      = 1 << 2
	typePlain      = 1 << 3
	typeDirect     = 1 << 5

	nameExported = 1 << 0
	nameEmbedded = 1 << 1
	nameHasTag   = 1 << 2

	// maxMaskedBytes bounds the pointer mask of a descriptor. Larger types occur
	// as the targets of unsafe conversions, and reflect makes their masks when it needs them.
	maxMaskedBytes = 64 << 20
	maxSharedMask  = 32
)

// homeOf returns the package that alone defines the descriptor of t, or nil if each user does.
func homeOf(t *ir.Type) *ir.Package {
	if t.Decl() == nil && t.Kind() == ir.Pointer {
		t = t.Elem()
	}
	if decl := t.Decl(); decl != nil && decl.TypeParams == 0 && decl.Local == 0 && decl.Name != "_" {
		return decl.Package
	}
	return nil
}

func (l *Lowerer) isForeign(t *ir.Type) bool {
	home := homeOf(t)
	return home != nil && home != l.unit.Package
}

func isNamed(t *ir.Type) bool {
	kind := t.Kind()
	return t.Decl() != nil || kind < ir.Array || kind == ir.String || kind == ir.UnsafePointer
}

// typeHash is FNV-1a of the type's name, folded so that all of it reaches the low bits.
func typeHash(t *ir.Type) uint32 {
	name, hash := t.LinkName(), uint32(2166136261)
	for i := range len(name) {
		hash = (hash ^ uint32(name[i])) * 16777619
	}
	return hash ^ hash>>16
}

func (l *Lowerer) maskData(s *shape) string {
	if !s.pointers {
		return ""
	}
	mask := l.mask(s)
	var name string
	if len(mask) <= maxSharedMask {
		name = "mask:" + hex(mask)
	} else {
		name = "mask:of " + s.t.LinkName()
	}
	if l.isNew(name) {
		w := l.newConstant(name, 8)
		copy(w.reserve(roundUp(int32(len(mask)), 8)), mask)
	}
	return name
}

// header appends an abi.Type, but for its last field.
func (w writer) header(s *shape, hash, flags uint32, kind ir.Kind, mask string) {
	w.word(s.t.Size())
	w.word(s.t.PointerBytes())
	w.put(4, hash)
	w.put(1, flags)
	w.put(1, uint32(s.t.Align()))
	w.put(1, uint32(s.t.Align()))
	w.put(1, uint32(kind))
	w.ref(mask)
}

// layout returns a descriptor that tells only how to allocate and copy a type.
func (l *Lowerer) layout(s *shape) string {
	if s.layout == "" {
		mask := l.maskData(s)
		s.layout = "layout:" + strconv.FormatInt(s.t.Size(), 10) + "." + strconv.Itoa(s.t.Align()) + "." + mask
		if l.isNew(s.layout) {
			w := l.newConstant(s.layout, l.wordSize)
			w.header(s, 0, 0, ir.Invalid, mask)
			w.ref("")
		}
	}
	return s.layout
}

func (l *Lowerer) descriptor(t *ir.Type) string {
	s := l.shape(t)
	if s.descriptor == "" {
		s.descriptor = "type:" + t.LinkName()
		if !l.isForeign(t) {
			l.newConstant(s.descriptor, l.wordSize).typeDescriptor(s)
		}
	}
	return s.descriptor
}

func (w writer) typeDescriptor(s *shape) {
	t, flags, mask := s.t, uint32(0), ""
	if isNamed(t) {
		flags |= typeNamed
	} else {
		w.symbol.Flags |= object.ListType
	}
	if t.IsComparable() {
		flags |= typeComparable
	}
	if s.plain {
		flags |= typePlain
	}
	if t.IsDirect() {
		flags |= typeDirect
	}
	if t.PointerBytes() <= maxMaskedBytes {
		mask = w.maskData(s)
	}
	w.header(s, typeHash(t), flags, t.Kind(), mask)
	extraRef := w.offset()
	w.ref("")
	w.structure(t)

	var methods []ir.SetMethod
	pointer := ""
	if t.Kind() != ir.Interface {
		methods = t.MethodSet()
		if (t.Decl() != nil || t.Kind() == ir.Struct) && len(w.unit.Pointer(t).MethodSet()) > 0 {
			pointer = w.descriptor(w.unit.Pointer(t))
		}
	}
	if isNamed(t) || len(methods) > 0 || pointer != "" {
		w.align(4)
		w.target.Put32(w.symbol.Data[extraRef:], 4, uint32(w.offset()-extraRef))
		w.extra(t, pointer, methods)
	}
}

// structure appends the part of a descriptor that depends on the kind.
func (w writer) structure(t *ir.Type) {
	switch t.Kind() {
	case ir.Pointer, ir.Slice:
		w.ref(w.descriptor(t.Elem()))
	case ir.Array:
		w.ref(w.descriptor(t.Elem()))
		w.put(4, 0)
		w.word(t.Len())
	case ir.Chan:
		w.ref(w.descriptor(t.Elem()))
		w.put(4, uint32(t.Dir()))
	case ir.Map:
		w.ref(w.descriptor(t.Elem()))
		w.ref(w.descriptor(t.Key()))
		w.address(w.mapLayout(t).symbol)
	case ir.Function:
		w.signature(t)
	case ir.Interface:
		w.put(4, uint32(len(t.Methods())))
		if t.Decl() != nil && len(t.Methods()) > 0 {
			w.ref(w.descriptor(t.Underlying()))
		} else {
			w.ref("")
		}
		for _, method := range t.Methods() {
			w.ref(w.methodKey(method.Name, method.Type))
		}
	case ir.Struct:
		w.fields(t)
	}
}

func (w writer) signature(t *ir.Type) {
	w.put(2, uint32(len(t.Params())))
	w.put(2, uint32(len(t.Results())))
	if variadic := w.reserve(4); t.IsVariadic() {
		variadic[0] = 1
	}
	for _, param := range t.Params() {
		w.ref(w.descriptor(param))
	}
	for _, result := range t.Results() {
		w.ref(w.descriptor(result))
	}
}

func (w writer) fields(t *ir.Type) {
	path := ""
	for _, field := range t.Fields() {
		path = max(path, field.Name.Path)
	}
	w.ref(w.name(0, path, ""))
	w.put(4, uint32(len(t.Fields())))
	for i, field := range t.Fields() {
		flags := exportFlag(field.Name)
		if field.Embedded {
			flags |= nameEmbedded
		}
		w.word(t.Offset(i))
		w.ref(w.name(flags, field.Name.Name, field.Tag))
		w.ref(w.descriptor(field.Type))
	}
}

func exportFlag(name ir.Name) byte {
	if name.Path == "" && name.Name != "_" {
		return nameExported
	}
	return 0
}

// extra appends an abi.Extra and the methods.
func (w writer) extra(t *ir.Type, pointer string, methods []ir.SetMethod) {
	text, path := "", ""
	if isNamed(t) {
		text = t.String()
	}
	if decl := t.Decl(); decl != nil && decl.Package != nil {
		path = decl.Package.Path
	} else if decl == nil && t.Kind() == ir.UnsafePointer {
		path = "unsafe"
	}
	w.ref(w.name(0, text, ""))
	w.ref(w.name(0, path, ""))
	w.ref(pointer)
	exported := 0
	for exported < len(methods) && methods[exported].Name.Path == "" {
		exported++
	}
	w.put(2, uint32(len(methods)))
	w.put(2, uint32(exported))
	for i, method := range methods {
		code := w.unit.Use(w.unit.InterfaceMethodFunc(t, method.Name))
		entry := object.Method{Key: methodKeyName(method.Name, method.Type), Keep: []string{code}}
		if i < exported { // reflection can find these without any interface that mentions them
			entry.Name, entry.Keep = method.Name.Name, append(entry.Keep, w.methodKey(method.Name, method.Type))
		}
		w.symbol.Methods = append(w.symbol.Methods, entry)
		w.weakRef(entry.Key)
		w.weakRef(code)
	}
}

func methodKeyName(name ir.Name, signature *ir.Type) string {
	return "method:" + name.Path + "." + name.Name + " " + signature.LinkName()
}

func (l *Lowerer) methodKey(name ir.Name, signature *ir.Type) string {
	symbol := methodKeyName(name, signature)
	if l.isNew(symbol) {
		w := l.newConstant(symbol, 4)
		w.ref(l.name(exportFlag(name), name.Name, ""))
		if name.Path == "" {
			w.ref("")
		} else {
			w.ref(l.name(0, name.Path, l.unit.Import(name.Path).Name))
		}
		w.ref(l.descriptor(signature))
	}
	return symbol
}

// name returns an abi.Name; there is none for the empty text.
func (l *Lowerer) name(flags byte, text, tag string) string {
	if text == "" {
		return ""
	}
	if tag != "" {
		flags |= nameHasTag
	}
	symbol := "name:" + "01234567"[flags:flags+1] + text
	if tag != "" {
		symbol += " " + tag
	}
	if l.isNew(symbol) {
		data := appendCounted(append(make([]byte, 0, len(text)+len(tag)+4), flags), text)
		if tag != "" {
			data = appendCounted(data, tag)
		}
		l.newConstant(symbol, 1).symbol.Data = data
	}
	return symbol
}

func appendCounted(data []byte, text string) []byte {
	length := len(text)
	for ; length >= 0x80; length >>= 7 {
		data = append(data, byte(length)|0x80)
	}
	return append(append(data, byte(length)), text...)
}

// itab returns the abi.Itab for a concrete type in an interface. Its slots keep no method alive:
// the linker does that once the type is known to reach an interface and the method to be called.
func (l *Lowerer) itab(concrete, iface *ir.Type) string {
	s, iface := l.shape(concrete), iface.Underlying() // a pointer conversion can change the interface's name
	if name, known := s.itabs[iface]; known {
		return name
	}
	if s.itabs == nil {
		s.itabs = map[*ir.Type]string{}
	}
	name := "itab:" + concrete.LinkName() + "," + iface.LinkName()
	s.itabs[iface] = name
	w := l.newSymbol(name, object.ReadOnly, object.DupOK|object.ListItab, l.wordSize)
	w.address(l.descriptor(iface))
	w.address(l.descriptor(concrete))
	for _, method := range iface.Methods() {
		w.weakAddress(l.unit.InterfaceMethodFunc(concrete, method.Name).Symbol()) // defined along with the descriptor
	}
	return name
}
