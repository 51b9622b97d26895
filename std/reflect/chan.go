package reflect

import (
	"internal/abi"
	"unsafe"
)

// MakeChan returns a new channel of a type that allows both directions.
func MakeChan(typ Type, buffer int) Value {
	t := typ.descriptor()
	switch {
	case t.Kind != abi.Chan:
		panic("reflect.MakeChan of non-chan type")
	case buffer < 0:
		panic("reflect.MakeChan: negative buffer size")
	case t.Chan().Dir != abi.BothDir:
		panic("reflect.MakeChan: unidirectional channel type")
	}
	return Value{t, makeChan(t.Elem(), buffer), flag(Chan)}
}

// channel returns the channel v, after checking that it allows an operation.
func (v Value) channel(dir uint32, method, refusal string) unsafe.Pointer {
	v.need(1<<Chan, method)
	v.needExported(method)
	if v.typ.Chan().Dir&dir == 0 {
		panic(refusal)
	}
	return v.pointer()
}

const (
	cannotSend    = "reflect: send on recv-only channel"
	cannotReceive = "reflect: recv on send-only channel"
)

// Close closes the channel v.
func (v Value) Close() {
	chanClose(v.channel(abi.SendDir, "Close", "reflect: close of receive-only channel"))
}

// outgoing returns x as an element of the channel v.
func (v Value) outgoing(x Value, method string) Value {
	x.needExported(method)
	return x.assignedAs(v.typ.Elem(), method)
}

// Send sends x on the channel v.
func (v Value) Send(x Value) {
	c := v.channel(abi.SendDir, "Send", cannotSend)
	x = v.outgoing(x, "reflect.Value.Send")
	chanSend(c, x.memory())
}

// TrySend sends x on the channel v if that takes no waiting, and reports whether it did.
func (v Value) TrySend(x Value) bool {
	c := v.channel(abi.SendDir, "TrySend", cannotSend)
	x = v.outgoing(x, "reflect.Value.Send")
	return chanTrySend(c, x.memory())
}

// Recv receives from the channel v. If that is closed and empty, x is the element's zero value and ok is false.
func (v Value) Recv() (x Value, ok bool) {
	c := v.channel(abi.RecvDir, "Recv", cannotReceive)
	x = fresh(v.typ.Elem(), 0)
	return x, chanRecv(c, x.ptr)
}

// TryRecv is like [Value.Recv], but returns the zero Value and false instead of waiting.
func (v Value) TryRecv() (x Value, ok bool) {
	c := v.channel(abi.RecvDir, "TryRecv", cannotReceive)
	x = fresh(v.typ.Elem(), 0)
	if selected, ok := chanTryRecv(c, x.ptr); selected {
		return x, ok
	}
	return Value{}, false
}

// A SelectDir tells what a [SelectCase] does.
type SelectDir int

// The kinds of case.
const (
	SelectSend SelectDir = 1 + iota
	SelectRecv
	SelectDefault
)

// A SelectCase is one case of [Select]. A send or receive whose Chan is the zero Value is ignored.
type SelectCase struct {
	Dir  SelectDir
	Chan Value
	Send Value // only for SelectSend
}

const maxSelectCases = 1 << 16

// Select carries out a select statement with up to 65536 cases, and returns the index of the one chosen.
// If that is a receive, the other results are those of [Value.Recv].
func Select(cases []SelectCase) (chosen int, recv Value, recvOK bool) {
	if len(cases) > maxSelectCases {
		panic("reflect.Select: too many cases (max 65536)")
	}
	list, fallback := make([]abi.SelectCase, len(cases)), -1
	for i, c := range cases {
		switch {
		case c.Dir != SelectDefault:
			list[i] = c.communication()
		case fallback >= 0:
			panic("reflect.Select: multiple default cases")
		case c.Chan.IsValid():
			panic("reflect.Select: default case has Chan value")
		case c.Send.IsValid():
			panic("reflect.Select: default case has Send value")
		default:
			fallback = i
		}
	}
	scratch := make([]uint16, 2*len(list))
	chosen, recvOK = selectCases(unsafe.SliceData(list), unsafe.SliceData(scratch), len(list), fallback < 0)
	if chosen < 0 {
		return fallback, Value{}, false
	}
	if list[chosen].Send {
		return chosen, Value{}, false
	}
	return chosen, at(cases[chosen].Chan.typ.Elem(), list[chosen].Elem, 0), recvOK
}

func (c SelectCase) communication() abi.SelectCase {
	const method = "reflect.Select"
	switch {
	case c.Dir != SelectSend && c.Dir != SelectRecv:
		panic("reflect.Select: invalid Dir")
	case c.Dir == SelectRecv && c.Send.IsValid():
		panic("reflect.Select: RecvDir case has Send value")
	case !c.Chan.IsValid():
		return abi.SelectCase{}
	case c.Dir == SelectRecv:
		channel := c.Chan.channel(abi.RecvDir, method, "reflect.Select: RecvDir case using send-only channel")
		return abi.SelectCase{Chan: channel, Elem: fresh(c.Chan.typ.Elem(), 0).ptr}
	}
	channel := c.Chan.channel(abi.SendDir, method, "reflect.Select: SendDir case using recv-only channel")
	if !c.Send.IsValid() {
		panic("reflect.Select: SendDir case missing Send value")
	}
	element := fresh(c.Chan.typ.Elem(), addressable)
	element.Set(c.Chan.outgoing(c.Send, method))
	return abi.SelectCase{Chan: channel, Elem: element.ptr, Send: true}
}
