package ir

import (
	"math/rand"
	"strconv"
	"testing"
)

func define(u *Unit, name string, underlying *Type, methods ...Method) *Type {
	decl := u.TypeDecl(u.Package, name, 0)
	decl.Underlying, decl.Methods = underlying, methods
	return u.Defined(decl, nil)
}

func structOf(u *Unit, types ...*Type) *Type {
	fields := make([]Field, len(types))
	for i, t := range types {
		fields[i] = Field{Name: Name{Name: "F" + strconv.Itoa(i)}, Type: t}
	}
	return u.Struct(fields)
}

func TestLayout(t *testing.T) {
	for _, word := range []int64{4, 8} {
		u := NewUnit("p", "p", int(word), nil)
		octet, text := u.Basic(Uint8), u.Basic(String)
		for _, c := range []struct {
			t              *Type
			size, pointers int64
			small          bool
		}{
			{structOf(u, octet, u.Basic(Int64)), word + 8, 0, true},
			{structOf(u, octet, text, octet), 4 * word, 2 * word, true},
			{structOf(u, u.Basic(Int), structOf(u)), 2 * word, 0, true},
			{u.Array(text, 3), 6 * word, 5 * word, false},
			{u.Array(text, 0), 0, 0, true},
			{structOf(u, u.Slice(octet), u.Slice(octet), octet), 7 * word, 4 * word, false},
			{u.Array(u.Array(octet, 1<<40), 1<<40), TooLarge, 0, false},
		} {
			if c.t.Size() != c.size || c.t.PointerBytes() != c.pointers || c.t.IsSmall() != c.small {
				t.Errorf("%s with words of %d: size %d, pointers %d, small %v", c.t, word, c.t.Size(), c.t.PointerBytes(), c.t.IsSmall())
			}
		}
	}
}

func TestMethodSets(t *testing.T) {
	u := NewUnit("p", "p", 8, nil)
	method := func(name string, pointer bool) Method {
		return Method{Name{Name: name}, u.Function(nil, nil, false), pointer}
	}
	embed := func(types ...*Type) *Type {
		var fields []Field
		for _, t := range types {
			fields = append(fields, Field{Name: t.embeddedName(), Type: t, Embedded: true})
		}
		return u.Struct(fields)
	}
	a := define(u, "A", u.Basic(Int), method("Both", false), method("Value", false), method("Pointer", true))
	b := define(u, "B", u.Basic(Int), method("Both", false))
	left, right := define(u, "Left", embed(b)), define(u, "Right", embed(b))
	for typ, want := range map[*Type]string{
		a:                      "Both Value ",
		u.Pointer(a):           "Both Pointer Value ",
		embed(a, b):            "Value ",
		embed(u.Pointer(a), b): "Pointer Value ",
		embed(a, left):         "Both Value ",
		embed(left, right):     "",
		u.Pointer(u.Error()):   "",
	} {
		got := ""
		for _, m := range typ.MethodSet() {
			got += m.Name.Name + " "
		}
		if got != want {
			t.Errorf("%s has %q, want %q", typ, got, want)
		}
	}
}

func TestSymbols(t *testing.T) {
	u := NewUnit("example.com/yaml.v2", "yaml", 8, nil)
	for name, want := range map[string]string{
		"F":          "example.com/yaml%2ev2.F[int]",
		"F.func1":    "example.com/yaml%2ev2.F[int].func1",
		"(*T).M":     "example.com/yaml%2ev2.(*T[int]).M",
		"T.M-range1": "example.com/yaml%2ev2.T[int].M-range1",
	} {
		if got := u.Instance(u.Func(u.Package, name), []*Type{u.Basic(Int)}).Symbol(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func randomType(u *Unit, random *rand.Rand, depth int) *Type {
	if depth == 0 {
		return []*Type{u.Basic(Int), u.Basic(String), u.Any(), u.Error(), u.Defined(u.TypeDecl(u.Import("p"), "T", 0), nil)}[random.Intn(5)]
	}
	next := func() *Type { return randomType(u, random, random.Intn(depth)) }
	switch random.Intn(7) {
	case 0:
		return u.Pointer(next())
	case 1:
		return u.Array(next(), int64(random.Intn(3)))
	case 2:
		return u.Map(next(), next())
	case 3:
		return u.Chan(next(), ChanDir(1+random.Intn(3)))
	case 4:
		return u.Function([]*Type{u.Slice(next())}, []*Type{next(), next()}[:random.Intn(3)], random.Intn(2) == 0)
	case 5:
		return u.Interface([]Field{{Name: Name{"p", "m"}, Type: u.Function([]*Type{next()}, nil, false)}})
	}
	return u.Struct([]Field{{Name: Name{"p", "f"}, Type: next(), Tag: "tag"[random.Intn(4):]}})
}

func TestTypesSurviveExport(t *testing.T) {
	const count = 300
	home := NewUnit("p", "p", 8, nil)
	define(home, "T", home.Basic(Bool))
	byName := map[string]*Type{}
	random := rand.New(rand.NewSource(1))
	for i := range count {
		typ := randomType(home, random, 4)
		home.Global(home.Package, "V"+strconv.Itoa(i)).Type = typ
		if twin := byName[typ.LinkName()]; twin != nil && twin != typ {
			t.Fatalf("two types are called %s", typ.LinkName())
		}
		byName[typ.LinkName()] = typ
	}
	export := home.Export(nil)
	importer := NewUnit("q", "q", 8, func(string) []byte { return export })
	random = rand.New(rand.NewSource(1))
	for i := range count {
		got, want := importer.Global(importer.Import("p"), "V"+strconv.Itoa(i)).Type, randomType(importer, random, 4)
		if got != want {
			t.Fatalf("read %s, want %s", got.LinkName(), want.LinkName())
		}
	}
}
