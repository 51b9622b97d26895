package fmt

import (
	"internal/abi"
	"reflect"
	"sync"
	"unsafe"
)

var printers sync.Pool

// maxPooledOutput keeps one huge message from pinning its memory.
const maxPooledOutput = 64 << 10

func newPrinter() *printer {
	if p, ok := printers.Get().(*printer); ok {
		return p
	}
	return new(printer)
}

func (p *printer) release() {
	if cap(p.out) > maxPooledOutput {
		return
	}
	p.out, p.wrapped = p.out[:0], p.wrapped[:0]
	p.options, p.mayWrap = options{}, false
	printers.Put(p)
}

//go:linkname keepBox runtime.keepBox
func keepBox(x any) any

// keep returns an operand that may be stored. The original's box may be in the frame of a caller,
// which is how formatting numbers and strings takes no allocation.
func keep(operand any) any { return keepBox(abi.Lend(operand)) }

func viewAsString(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

func typeName(operand any) string { return reflect.TypeOf(operand).String() }

func isString(operand any) bool { return reflect.ValueOf(operand).Kind() == reflect.String }

func isNilPointer(operand any) bool {
	v := reflect.ValueOf(operand)
	return v.Kind() == reflect.Pointer && v.IsNil()
}

// asInt converts an operand of any integer type, if its value fits.
func asInt(operand any) (int, bool) {
	switch v := reflect.ValueOf(operand); {
	case v.CanInt():
		return int(v.Int()), int64(int(v.Int())) == v.Int()
	case v.CanUint():
		return int(v.Uint()), int(v.Uint()) >= 0 && uint64(int(v.Uint())) == v.Uint()
	}
	return 0, false
}

// address carries out %p.
func (p *printer) address(operand any) bool {
	switch v := reflect.ValueOf(keep(operand)); v.Kind() {
	case reflect.Chan, reflect.Func, reflect.Map, reflect.Pointer, reflect.Slice, reflect.UnsafePointer:
		return p.pointer(v, 'p')
	}
	return false
}

// other formats an operand whose type has no fast path.
func (p *printer) other(operand any, verb rune) {
	v, isValue := operand.(reflect.Value)
	switch {
	case !isValue:
		if !p.byMethod(operand, verb) && !p.basic(reflect.ValueOf(operand), verb) {
			p.byKind(reflect.ValueOf(keep(operand)), verb, true)
		}
	case !v.IsValid():
		p.put("<invalid reflect.Value>")
	default:
		p.value(v, verb, true)
	}
}
