package ir

// A wrapped says what a generated method wrapper calls.
type wrapped struct {
	receiver *Type
	method   Name
	bound    bool // the receiver is the free variable of a method value
}

// MethodFunc returns the function for a member of t's method set, which takes a
// t as its first parameter: the declared method, or else a wrapper.
func (u *Unit) MethodFunc(t *Type, name Name) *Func {
	m := t.FindMethod(name)
	if len(m.path) == 0 && m.owner.Kind() != Interface && m.pointerReceiver == (t != m.owner) {
		return u.declaredMethod(m)
	}
	return u.wrapper(wrapped{t, name, false})
}

// InterfaceMethodFunc is like MethodFunc, but the function takes the data word
// of an interface that holds a t. It is what an itab points to.
func (u *Unit) InterfaceMethodFunc(t *Type, name Name) *Func {
	if !t.IsDirect() {
		t = u.Pointer(t)
	}
	return u.MethodFunc(t, name)
}

// BoundMethodFunc returns the function behind the method values of a member of
// t's method set. Its one free variable is the receiver.
func (u *Unit) BoundMethodFunc(t *Type, name Name) *Func { return u.wrapper(wrapped{t, name, true}) }

func (u *Unit) declaredMethod(m *SetMethod) *Func {
	decl := m.owner.decl
	return u.Instance(u.Func(decl.Package, MethodName(decl.Name, m.pointerReceiver, m.Name.Name)), m.owner.params)
}

func (u *Unit) wrapper(w wrapped) *Func {
	if fn := u.wrappers[w]; fn != nil {
		return fn
	}
	m := w.receiver.FindMethod(w.method)
	fn := &Func{Flags: Wrapper | Shared, Pos: Pos{Line: 1}, Type: m.Type, wraps: &w}
	fn.Package, fn.Name = w.name()
	if w.bound {
		fn.FreeVars = []*Type{w.receiver}
	} else {
		fn.Type = u.WithReceiver(w.receiver, m.Type)
	}
	fn.loadBody = func() { u.buildWrapper(fn, m) }
	u.wrappers[w] = fn
	return fn
}

// nowhere is the package of the wrappers of types that belong to none.
var nowhere = &Package{Path: "go", Name: "go", Prefix: "go"}

func (w wrapped) name() (*Package, string) {
	base, method := w.receiver, w.method.Name
	if base.kind == Pointer {
		base = base.elem
	}
	home, typeName := nowhere, base.LinkName()
	if base.decl != nil && base.decl.Package != nil {
		home, typeName = base.decl.Package, base.localLinkName()
	}
	if w.method.Path != "" && w.method.Path != home.Path {
		method = w.method.Path + "." + method
	}
	if w.bound {
		method += "-fm"
	}
	return home, MethodName(typeName, base != w.receiver, method)
}

func (u *Unit) buildWrapper(fn *Func, m *SetMethod) {
	b := u.NewBuilder(fn)
	var args []*Value
	if fn.wraps.bound {
		args = append(args, b.Emit(OpFreeVar, fn.wraps.receiver))
	}
	for i, t := range fn.Type.Params() {
		args = append(args, b.EmitIndexed(OpParam, t, i))
	}
	if len(m.path) == 0 && args[0].Type != m.owner && !m.pointerReceiver {
		b.EmitIndexed(OpNilCheck, nil, 1, args[0])
	}
	args[0] = b.reachOwner(args[0], m)
	var call *Value
	if m.owner.Kind() == Interface {
		call = b.EmitAux(OpInvoke, u.ResultType(m.Type), &m.Name, args...)
		call.Of = m.owner
	} else {
		call = b.Call(u.declaredMethod(m), args...)
	}
	b.ReturnResults(call)
}

// ReturnResults ends the block by returning what a call gave.
func (b *Builder) ReturnResults(call *Value) {
	switch {
	case call.Type == nil:
		b.Return()
	case call.Type.kind != Tuple:
		b.Return(call)
	default:
		results := make([]*Value, len(call.Type.results))
		for i := range results {
			results[i] = b.Extract(call, i)
		}
		b.Return(results...)
	}
}

// reachOwner follows the embedded fields from x to the receiver that m is declared with.
func (b *Builder) reachOwner(x *Value, m *SetMethod) *Value {
	for _, i := range m.path {
		if x.Type.kind != Pointer {
			x = b.EmitIndexed(OpField, x.Type.Fields()[i].Type, i, x)
			continue
		}
		field := x.Type.elem.Fields()[i].Type
		x = b.EmitIndexed(OpFieldAddr, b.Unit.Pointer(field), i, x)
		if field.kind == Pointer {
			x = b.Emit(OpLoad, field, x)
		}
	}
	if x.Type != m.owner && !m.pointerReceiver {
		x = b.Emit(OpLoad, m.owner, x)
	}
	return x
}
