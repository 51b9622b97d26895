//go:build !bootstrap

package binary

import (
	"errors"
	"io"
	"reflect"
	"slices"
	"sync"
	"unsafe"
)

var errBufferTooSmall = errors.New("buffer too small")

// A layout says where in memory the encoded parts of a type are.
type layout struct {
	size    int     // encoded; -1 if the type has no fixed size
	stride  uintptr // in memory
	width   int     // of each number, if the type is nothing but numbers of one width
	isBool  bool
	members []member // otherwise
	private bool     // it has an unexported field
}

// A member is count consecutive values inside a struct or array.
type member struct {
	*layout
	offset uintptr
	count  int
	blank  bool
}

var layouts sync.Map // from reflect.Type to *layout

// Numbers and bools are laid out by their kind alone, which spares them the search of layouts.
var basicLayouts = [...]layout{
	reflect.Bool:       {size: 1, stride: 1, width: 1, isBool: true},
	reflect.Int8:       {size: 1, stride: 1, width: 1},
	reflect.Uint8:      {size: 1, stride: 1, width: 1},
	reflect.Int16:      {size: 2, stride: 2, width: 2},
	reflect.Uint16:     {size: 2, stride: 2, width: 2},
	reflect.Int32:      {size: 4, stride: 4, width: 4},
	reflect.Uint32:     {size: 4, stride: 4, width: 4},
	reflect.Float32:    {size: 4, stride: 4, width: 4},
	reflect.Int64:      {size: 8, stride: 8, width: 8},
	reflect.Uint64:     {size: 8, stride: 8, width: 8},
	reflect.Float64:    {size: 8, stride: 8, width: 8},
	reflect.Complex64:  {size: 8, stride: 8, width: 4},
	reflect.Complex128: {size: 16, stride: 16, width: 8},
}

func layoutOf(t reflect.Type) *layout {
	kind := t.Kind()
	if int(kind) < len(basicLayouts) && basicLayouts[kind].width != 0 {
		return &basicLayouts[kind]
	}
	if known, ok := layouts.Load(t); ok {
		return known.(*layout)
	}
	l := &layout{stride: t.Size()}
	switch kind {
	case reflect.Array:
		l.add(member{layout: layoutOf(t.Elem()), count: t.Len()})
	case reflect.Struct:
		for i := range t.NumField() {
			field := t.Field(i)
			l.add(member{layoutOf(field.Type), field.Offset, 1, field.Name == "_"})
			l.private = l.private || !field.IsExported() && field.Name != "_" && !(field.Anonymous && field.Type.Kind() == reflect.Struct)
		}
	default:
		l.size = -1
	}
	layouts.Store(t, l)
	return l
}

func (l *layout) add(m member) {
	if l.size < 0 || m.size < 0 {
		l.size = -1
		return
	}
	l.size += m.size * m.count
	l.private = l.private || m.private && !m.blank
	l.members = append(l.members, m)
}

// An operand is count values in memory.
type operand struct {
	*layout
	address  unsafe.Pointer
	count    int
	writable bool // the caller can see changes
}

// locate finds the values that data is, points to, or is a slice of. It returns their encoded size, or -1.
func locate(data any) (op operand, size int) {
	v := reflect.Indirect(reflect.ValueOf(data))
	switch {
	case !v.IsValid():
		return op, -1
	case v.Kind() == reflect.Slice:
		op = operand{layoutOf(v.Type().Elem()), v.UnsafePointer(), v.Len(), true}
	default:
		// An interface holds a pointer itself, and any other value of fixed size by its address.
		address := (*[2]unsafe.Pointer)(unsafe.Pointer(&data))[1]
		op = operand{layoutOf(v.Type()), address, 1, v.CanAddr()}
	}
	if op.size < 0 {
		return op, -1
	}
	return op, op.size * op.count
}

// transfer encodes count values at address into buf, or decodes them from it. It returns the rest of buf.
func (l *layout) transfer(buf []byte, order ByteOrder, address unsafe.Pointer, count int, decode bool) []byte {
	switch {
	case l.size == 0 || count == 0:
		return buf
	case l.width != 0:
		memory := unsafe.Slice((*byte)(address), l.size*count)
		if decode {
			l.decodeNumbers(memory, order, buf)
		} else {
			l.encodeNumbers(buf, order, memory)
		}
		return buf[len(memory):]
	}
	for i := range uintptr(count) {
		for _, m := range l.members {
			if m.blank || m.size*m.count == 0 {
				if !decode {
					clear(buf[:m.size*m.count])
				}
				buf = buf[m.size*m.count:]
				continue
			}
			buf = m.transfer(buf, order, unsafe.Add(address, i*l.stride+m.offset), m.count, decode)
		}
	}
	return buf
}

func (l *layout) encodeNumbers(buf []byte, order ByteOrder, memory []byte) {
	convert(buf, order, memory[:len(memory):len(memory)], NativeEndian, l.width)
}

func (l *layout) decodeNumbers(memory []byte, order ByteOrder, buf []byte) {
	if !l.isBool {
		convert(memory, NativeEndian, buf[:len(memory)], order, l.width)
		return
	}
	for i := range memory {
		memory[i] = min(buf[i], 1)
	}
}

// convert copies numbers of the given width from one byte order to another.
func convert[To, From ByteOrder](dst []byte, to To, src []byte, from From, width int) {
	if width == 1 {
		copy(dst, src)
		return
	}
	for i := 0; i < len(src); i += width {
		switch width {
		case 2:
			to.PutUint16(dst[i:], from.Uint16(src[i:]))
		case 4:
			to.PutUint32(dst[i:], from.Uint32(src[i:]))
		default:
			to.PutUint64(dst[i:], from.Uint64(src[i:]))
		}
	}
}

func (op operand) decode(buf []byte, order ByteOrder) {
	if op.private && op.count > 0 {
		panic("binary: cannot decode into an unexported field")
	}
	op.transfer(buf, order, op.address, op.count, true)
}

func typeName(data any) string {
	if data == nil {
		return "<nil>"
	}
	return reflect.TypeOf(data).String()
}

func notFixedSize(caller string, data any) error {
	return errors.New("binary." + caller + ": some values are not fixed-sized in type " + typeName(data))
}

// Size returns how many bytes [Write] would produce for v, or -1 if it would refuse it.
func Size(v any) int {
	_, size := locate(v)
	return size
}

// Write encodes data to w. Data is a value of fixed size, a slice of such values, or a pointer to either.
// There is no padding, a bool is one byte, and blank fields are written as zeros.
func Write(w io.Writer, order ByteOrder, data any) error {
	op, size := locate(data)
	if size < 0 {
		return notFixedSize("Write", data)
	}
	buf, isBytes := data.([]byte)
	if !isBytes {
		buf = make([]byte, size)
		op.transfer(buf, order, op.address, op.count, false)
	}
	_, err := w.Write(buf)
	return err
}

// Append is [Write] to the end of buf.
func Append(buf []byte, order ByteOrder, data any) ([]byte, error) {
	op, size := locate(data)
	if size < 0 {
		return nil, notFixedSize("Append", data)
	}
	longer := slices.Grow(buf, size)[:len(buf)+size]
	op.transfer(longer[len(buf):], order, op.address, op.count, false)
	return longer, nil
}

// Encode is [Write] to the start of buf, which must be long enough. It returns the number of bytes written.
func Encode(buf []byte, order ByteOrder, data any) (int, error) {
	op, size := locate(data)
	if size < 0 {
		return 0, notFixedSize("Encode", data)
	}
	if size > len(buf) {
		return 0, errBufferTooSmall
	}
	op.transfer(buf, order, op.address, op.count, false)
	return size, nil
}

// Read decodes from r into data, which is a pointer or a slice of a type that [Write] accepts.
// It skips the bytes of blank fields, and panics if another field is unexported.
// An end of input is [io.EOF] before the first byte, and [io.ErrUnexpectedEOF] after it.
func Read(r io.Reader, order ByteOrder, data any) error {
	op, size := locate(data)
	if size < 0 || !op.writable {
		return errors.New("binary.Read: invalid type " + typeName(data))
	}
	buf := make([]byte, size)
	_, err := io.ReadFull(r, buf)
	if err == nil {
		op.decode(buf, order)
	}
	return err
}

// Decode is [Read] from the start of buf, which must be long enough. It returns the number of bytes read.
func Decode(buf []byte, order ByteOrder, data any) (int, error) {
	op, size := locate(data)
	if size < 0 || !op.writable {
		return 0, errors.New("binary.Decode: invalid type " + typeName(data))
	}
	if size > len(buf) {
		return 0, errBufferTooSmall
	}
	op.decode(buf, order)
	return size, nil
}
