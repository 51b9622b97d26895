package ir

import (
	"strconv"
	"strings"
)

var basicNames = [UnsafePointer + 1]string{
	Bool: "bool", Int: "int", Int8: "int8", Int16: "int16", Int32: "int32", Int64: "int64",
	Uint: "uint", Uint8: "uint8", Uint16: "uint16", Uint32: "uint32", Uint64: "uint64", Uintptr: "uintptr",
	Float32: "float32", Float64: "float64", Complex64: "complex64", Complex128: "complex128",
	String: "string", UnsafePointer: "unsafe.Pointer",
}

// LinkName returns a name that only t has, in every package.
func (t *Type) LinkName() string {
	if t.linkName == "" {
		t.linkName = t.spell(true)
	}
	return t.linkName
}

// String returns t as package reflect shows it.
func (t *Type) String() string {
	if t.text == "" {
		t.text = t.spell(false)
	}
	return t.text
}

func (t *Type) name(unique bool) string {
	if unique {
		return t.LinkName()
	}
	return t.String()
}

func (t *Type) spell(unique bool) string {
	if t.decl != nil {
		return t.spellDefined(unique)
	}
	switch t.kind {
	case Pointer:
		return "*" + t.elem.name(unique)
	case Slice:
		return "[]" + t.elem.name(unique)
	case Array:
		return "[" + strconv.FormatInt(t.length, 10) + "]" + t.elem.name(unique)
	case Map:
		return "map[" + t.key.name(unique) + "]" + t.elem.name(unique)
	case Chan:
		return t.spellChan(unique)
	case Function:
		return "func" + t.spellSignature(unique)
	case Struct:
		return "struct " + t.spellMembers(unique)
	case Interface:
		return "interface " + t.spellMembers(unique)
	case Tuple:
		return "(" + spellList(t.results, ", ", unique) + ")"
	case TypeParam:
		return "$" + strconv.FormatInt(t.length, 10)
	}
	return basicNames[t.kind]
}

func (t *Type) spellDefined(unique bool) string {
	switch d := t.decl; {
	case d.Package == nil:
		return d.Name
	case unique:
		return d.Package.Prefix + "." + t.localLinkName()
	default:
		return d.Package.Name + "." + d.Name + spellTypeArgs(t.params, d.Outer)
	}
}

// localLinkName is the LinkName of a defined type without its package.
func (t *Type) localLinkName() string {
	name := t.decl.Name + spellTypeArgs(t.params, t.decl.Outer)
	if t.decl.Local != 0 {
		name += "·" + strconv.Itoa(t.decl.Local)
	}
	return name
}

// spellTypeArgs puts a semicolon after the arguments of the function around a local type.
func spellTypeArgs(args []*Type, outer int) string {
	switch {
	case len(args) == 0:
		return ""
	case outer == 0 || outer == len(args):
		return "[" + spellList(args, ",", true) + "]"
	}
	return "[" + spellList(args[:outer], ",", true) + ";" + spellList(args[outer:], ",", true) + "]"
}

func (t *Type) spellChan(unique bool) string {
	elem := t.elem.name(unique)
	switch {
	case t.dir == ReceiveOnly:
		return "<-chan " + elem
	case t.dir == SendOnly:
		return "chan<- " + elem
	case t.elem.kind == Chan && t.elem.dir == ReceiveOnly:
		return "chan (" + elem + ")"
	}
	return "chan " + elem
}

func (t *Type) spellSignature(unique bool) string {
	params := make([]string, len(t.params))
	for i, param := range t.params {
		params[i] = param.name(unique)
	}
	if last := len(params) - 1; t.variadic {
		params[last] = "..." + strings.TrimPrefix(params[last], "[]")
	}
	text := "(" + strings.Join(params, ", ") + ")"
	switch len(t.results) {
	case 0:
		return text
	case 1:
		return text + " " + t.results[0].name(unique)
	}
	return text + " (" + spellList(t.results, ", ", unique) + ")"
}

func (t *Type) spellMembers(unique bool) string {
	if len(t.fields) == 0 {
		return "{}"
	}
	members := make([]string, len(t.fields))
	for i, member := range t.fields {
		name := member.Name.Name
		if path := member.Name.Path; path != "" && unique {
			name = path + "." + name
		} else if path != "" && t.kind == Interface {
			name = t.unit.packageName(path) + "." + name
		}
		switch {
		case t.kind == Interface:
			members[i] = name + member.Type.spellSignature(unique)
		case !member.Embedded:
			members[i] = name + " " + member.Type.name(unique)
		case member.Name == member.Type.embeddedName():
			members[i] = member.Type.name(unique)
		default: // embedded through an alias or a type parameter
			members[i] = name + " = " + member.Type.name(unique)
		}
		if member.Tag != "" {
			members[i] += " " + strconv.Quote(member.Tag)
		}
	}
	return "{ " + strings.Join(members, "; ") + " }"
}

// embeddedName returns the field name that embedding t by its own name gives, if that is unambiguous.
func (t *Type) embeddedName() Name {
	if t.kind == Pointer {
		t = t.elem
	}
	if t.decl == nil || t.decl.Package == nil || len(t.params) > 0 {
		return Name{}
	}
	return t.decl.Package.Qualify(t.decl.Name)
}

func spellList(types []*Type, separator string, unique bool) string {
	names := make([]string, len(types))
	for i, t := range types {
		names[i] = t.name(unique)
	}
	return strings.Join(names, separator)
}

// Symbol returns the name of fn for the linker.
func (fn *Func) Symbol() string {
	switch {
	case fn.symbol != "":
	case fn.Linkname != "":
		fn.symbol = fn.Linkname
	case fn.Origin == nil:
		fn.symbol = fn.Package.Prefix + "." + fn.Name
	default:
		end := strings.IndexAny(fn.Name, ").-")
		if end < 0 {
			end = len(fn.Name)
		}
		fn.symbol = fn.Package.Prefix + "." + fn.Name[:end] + spellTypeArgs(fn.TypeArgs, 0) + fn.Name[end:]
	}
	return fn.symbol
}

// MethodName returns the Func.Name of a declared method.
func MethodName(typeName string, pointerReceiver bool, method string) string {
	if pointerReceiver {
		return "(*" + typeName + ")." + method
	}
	return typeName + "." + method
}

// SymbolPrefix returns what precedes the names of a package's symbols: its path,
// with the dots of the last element escaped so that the path's end can be found.
func SymbolPrefix(path string) string {
	last := strings.LastIndexByte(path, '/') + 1
	return path[:last] + strings.ReplaceAll(path[last:], ".", "%2e")
}
