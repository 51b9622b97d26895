package types

import (
	"bytes"
	"strconv"
)

// A Qualifier chooses the text before the dot in the names of a package's objects.
// The empty string omits the dot too. A nil Qualifier chooses the package's path.
type Qualifier func(*Package) string

// RelativeTo returns a Qualifier that omits pkg, and gives the paths of other packages.
func RelativeTo(pkg *Package) Qualifier {
	if pkg == nil {
		return nil
	}
	return func(named *Package) string {
		if named != pkg {
			return named.path
		}
		return ""
	}
}

// TypeString returns typ in Go syntax, naming packages by qf.
func TypeString(typ Type, qf Qualifier) string {
	p := printer{qualify: qf}
	p.typ(typ)
	return string(p.text)
}

// WriteType appends the [TypeString] of typ to buf.
func WriteType(buf *bytes.Buffer, typ Type, qf Qualifier) { buf.WriteString(TypeString(typ, qf)) }

// WriteSignature appends sig to buf without the word func.
func WriteSignature(buf *bytes.Buffer, sig *Signature, qf Qualifier) {
	p := printer{qualify: qf}
	p.signature(sig)
	buf.Write(p.text)
}

// ObjectString describes obj much as its declaration would, naming packages by qf.
func ObjectString(obj Object, qf Qualifier) string {
	p := printer{qualify: qf}
	p.object(obj)
	return string(p.text)
}

// A printer accumulates the text of types, objects and expressions.
type printer struct {
	text      []byte
	qualify   Qualifier
	bareTuple bool // omit the names of parameters
	owners    bool // name the package of a struct's unexported fields
	depth     int
}

// maxPrintDepth ends the printing of cyclic type literals, which only constructors can build.
const maxPrintDepth = 200

func (p *printer) write(s string) { p.text = append(p.text, s...) }

// separate writes separator before every element of a list but the first.
func (p *printer) separate(index int, separator string) {
	if index > 0 {
		p.write(separator)
	}
}

func (p *printer) qualified(pkg *Package, name string) {
	if pkg != nil {
		prefix := pkg.path
		if p.qualify != nil {
			prefix = p.qualify(pkg)
		}
		if prefix != "" {
			p.write(prefix + ".")
		}
	}
	p.write(name)
}

func (p *printer) prefixed(prefix string, t Type) {
	p.write(prefix)
	p.typ(t)
}

func (p *printer) typ(t Type) {
	if p.depth == maxPrintDepth {
		p.write("…")
		return
	}
	p.depth++
	switch t := t.(type) {
	case nil:
		p.write("<nil>")
	case *Basic:
		if t.kind == UnsafePointer {
			p.qualified(Unsafe, t.name)
		} else {
			p.write(t.name)
		}
	case *Named:
		p.generic(t.obj, t.tparams, t.TypeArgs())
	case *Alias:
		p.generic(t.obj, t.tparams, t.args)
	case *TypeParam:
		p.write(t.obj.name)
	case *Pointer:
		p.prefixed("*", t.elem)
	case *Slice:
		p.prefixed("[]", t.elem)
	case *Array:
		p.prefixed("["+strconv.FormatInt(t.length, 10)+"]", t.elem)
	case *Map:
		p.prefixed("map[", t.key)
		p.prefixed("]", t.elem)
	case *Chan:
		p.channel(t)
	case *Struct:
		p.structure(t)
	case *Tuple:
		p.tuple(t, false)
	case *Signature:
		p.write("func")
		p.signature(t)
	case *Interface:
		p.iface(t)
	case *Union:
		for i, term := range t.terms {
			p.separate(i, " | ")
			if term.tilde {
				p.write("~")
			}
			p.typ(term.typ)
		}
	default:
		p.write(t.String())
	}
	p.depth--
}

func (p *printer) generic(name *TypeName, params *TypeParamList, args *TypeList) {
	p.qualified(name.pkg, name.name)
	if args == nil {
		p.typeParams(params.all())
		return
	}
	p.write("[")
	for i, arg := range args.list {
		p.separate(i, ", ")
		p.typ(arg)
	}
	p.write("]")
}

func (p *printer) typeParams(params []*TypeParam) {
	if len(params) == 0 {
		return
	}
	p.write("[")
	for i, param := range params {
		p.separate(i, ", ")
		p.typ(param)
		if i == len(params)-1 || params[i+1].bound != param.bound {
			p.prefixed(" ", param.bound)
		}
	}
	p.write("]")
}

func (p *printer) channel(t *Chan) {
	if inner, ok := t.elem.(*Chan); ok && t.dir == SendRecv && inner.dir == RecvOnly {
		p.prefixed("chan (", inner) // the arrow would bind to the left
		p.write(")")
		return
	}
	p.prefixed([...]string{"chan ", "chan<- ", "<-chan "}[t.dir], t.elem)
}

func (p *printer) structure(t *Struct) {
	p.write("struct{")
	named := !p.owners
	for i, field := range t.fields {
		p.separate(i, "; ")
		if !field.embedded {
			p.write(field.name + " ")
		}
		if !named && !field.Exported() && field.pkg != nil {
			named, p.owners = true, false // once is enough for all that the field holds
			p.typ(field.typ)
			p.write(" /* package " + field.pkg.path + " */ ")
			p.owners = true
		} else {
			p.typ(field.typ)
		}
		if t.Tag(i) != "" {
			p.write(" " + strconv.Quote(t.Tag(i)))
		}
	}
	p.write("}")
}

func (p *printer) iface(t *Interface) {
	switch {
	case t.implicit && len(t.methods) == 0 && len(t.embedded) == 1:
		p.typ(t.embedded[0])
		return
	case Type(t) == anyType.rhs:
		p.write("any")
		return
	case Type(t) == comparableType.underlying:
		p.write("interface{comparable}")
		return
	}
	p.write("interface{")
	for i, m := range t.methods {
		p.separate(i, "; ")
		p.write(m.name)
		p.signature(m.Signature())
	}
	for i, embedded := range t.embedded {
		p.separate(len(t.methods)+i, "; ")
		p.typ(embedded)
	}
	p.write("}")
}

func (p *printer) tuple(t *Tuple, variadic bool) {
	p.write("(")
	for i, v := range t.list() {
		p.separate(i, ", ")
		if v.name != "" && !p.bareTuple {
			p.write(v.name + " ")
		}
		if !variadic || i < t.Len()-1 {
			p.typ(v.typ)
		} else if slice, ok := v.typ.(*Slice); ok {
			p.prefixed("...", slice.elem)
		} else {
			p.typ(v.typ) // as in append(bytes, text...)
			p.write("...")
		}
	}
	p.write(")")
}

func (p *printer) signature(sig *Signature) {
	p.typeParams(sig.tparams.all())
	p.tuple(sig.params, sig.variadic)
	switch results := sig.results.list(); {
	case len(results) == 1 && (results[0].name == "" || p.bareTuple):
		p.prefixed(" ", results[0].typ)
	case len(results) > 0:
		p.prefixed(" ", sig.results)
	}
}

func (p *printer) funcName(f *Func) {
	switch recv := f.Signature().recv; {
	case recv == nil:
		p.qualified(f.pkg, f.name)
	case is[*Interface](recv.typ):
		p.write("(interface)." + f.name)
	default:
		p.prefixed("(", recv.typ)
		p.write(")." + f.name)
	}
}

// declared writes a keyword and a name, qualified if it is at package level.
func (p *printer) declared(keyword string, obj Object) {
	p.write(keyword + " ")
	if pkg := obj.Pkg(); pkg != nil && pkg.scope.present(obj.Name()) == obj {
		p.qualified(pkg, obj.Name())
	} else {
		p.write(obj.Name())
	}
}

func (p *printer) object(obj Object) {
	switch obj := obj.(type) {
	case *Nil:
		p.write("nil")
	case *Label:
		p.declared("label", obj)
	case *Builtin:
		p.declared("builtin", obj)
	case *PkgName:
		p.write("package " + obj.name)
		if path := obj.imported.path; path != "" && path != obj.name {
			p.write(" (" + strconv.Quote(path) + ")")
		}
	case *Func:
		p.write("func ")
		p.funcName(obj)
		if obj.Type() != nil {
			p.signature(obj.Signature())
		}
	case *TypeName:
		p.typeDeclaration(obj)
	default:
		keyword := "const"
		if v, ok := obj.(*Var); ok && v.IsField() {
			keyword = "field"
		} else if ok {
			keyword = "var"
		}
		p.declared(keyword, obj)
		if obj.Type() != nil {
			p.prefixed(" ", obj.Type())
		}
	}
}

func (p *printer) typeDeclaration(obj *TypeName) {
	if param, ok := obj.typ.(*TypeParam); ok {
		p.declared("type parameter", obj)
		p.prefixed(" ", param.bound)
		return
	}
	p.declared("type", obj)
	if obj.typ == nil || is[*Basic](obj.typ) {
		return
	}
	if isGeneric(obj.typ) {
		p.typeParams(typeParamsOf(obj.typ))
	}
	switch alias, ok := obj.typ.(*Alias); {
	case alias == anyType:
		p.prefixed(" = ", emptyInterface)
	case ok:
		p.prefixed(" = ", alias.rhs)
	case obj.IsAlias():
		p.prefixed(" = ", obj.typ)
	default:
		p.prefixed(" ", obj.typ.Underlying())
	}
}
