package reflect_test

import (
	"fmt"
	"io"
	"math"
	"reflect"
	"runtime"
	"testing"
	"weak"
)

type inner struct{ Depth, shared int }

type other struct{ shared int }

type outer struct {
	Name string `json:"name,omitempty" note:"a \"b\""`
	*inner
	other
	table map[string][2]int
}

type counter int

func (c counter) Plus(n int, more ...float32) string { return fmt.Sprint(int(c)+n, more) }
func (c *counter) Bump()                             { *c++ }

func panicOf(f func()) (message string) {
	defer func() { message = fmt.Sprint(recover()) }()
	f()
	return
}

func TestTypeStrings(t *testing.T) {
	for want, value := range map[string]any{
		"map[string][]*reflect_test.outer":   map[string][]*outer{},
		"func(int, ...string) (bool, error)": func(int, ...string) (bool, error) { return false, nil },
		"chan (<-chan [2]interface {})":      make(chan (<-chan [2]any)),
		`struct { A int "x:\"y\""; io.Reader }`: struct {
			A int `x:"y"`
			io.Reader
		}{},
		"*interface { M(); reflect_test.m() int }": new(interface {
			M()
			m() int
		}),
	} {
		if got := reflect.TypeOf(value).String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestConstructedTypesAreTheCompiledOnes(t *testing.T) {
	integer, text := reflect.TypeFor[int](), reflect.TypeFor[string]()
	for value, got := range map[any]reflect.Type{
		new(*counter):               reflect.PointerTo(reflect.TypeFor[counter]()),
		new([][3]string):            reflect.SliceOf(reflect.ArrayOf(3, text)),
		new(map[int]<-chan int):     reflect.MapOf(integer, reflect.ChanOf(reflect.RecvDir, integer)),
		new(func(int) string):       reflect.FuncOf([]reflect.Type{integer}, []reflect.Type{text}, false),
		new(struct{ Label string }): reflect.StructOf([]reflect.StructField{{Name: "Label", Type: text}}),
	} {
		if want := reflect.TypeOf(value).Elem(); got != want {
			t.Errorf("%v is not %v", got, want)
		}
	}
}

func TestConstructedTypesSurviveCollection(t *testing.T) {
	key := reflect.StructOf([]reflect.StructField{
		{Name: "Pad", Type: reflect.TypeFor[int8]()}, {Name: "Words", Type: reflect.ArrayOf(5, reflect.TypeFor[string]())},
	})
	keyFor := func(i int) reflect.Value {
		k := reflect.New(key).Elem()
		k.Field(1).Index(4).SetString(fmt.Sprint("key ", i))
		return k
	}
	m := reflect.MakeMap(reflect.MapOf(key, reflect.TypeFor[any]()))
	for i := range 200 {
		m.SetMapIndex(keyFor(i), reflect.ValueOf(fmt.Sprint(i)))
	}
	runtime.GC()
	for i := range 200 {
		if got := m.MapIndex(keyFor(i)); !got.IsValid() || got.Interface() != fmt.Sprint(i) {
			t.Fatalf("entry %d is %v", i, got)
		}
	}
}

func TestFields(t *testing.T) {
	typ := reflect.TypeFor[outer]()
	var names []string
	for _, f := range reflect.VisibleFields(typ) {
		names = append(names, fmt.Sprint(f.Name, f.Index))
	}
	if got := fmt.Sprint(names); got != "[Name[0] inner[1] Depth[1 0] other[2] table[3]]" {
		t.Error(got)
	}
	if _, found := typ.FieldByName("shared"); found {
		t.Error("found an ambiguous field")
	}
	if got := typ.Field(0).Tag.Get("note"); got != `a "b"` {
		t.Errorf("tag %q", got)
	}
	value := outer{inner: &inner{}}
	v := reflect.ValueOf(&value).Elem()
	if v.FieldByName("Depth").SetInt(3); value.Depth != 3 {
		t.Error("a promoted field was not set")
	}
	for want, f := range map[string]func(){
		"reflect: reflect.Value.SetZero using value obtained using unexported field": v.Field(3).SetZero,
		"reflect: reflect.Value.SetZero using unaddressable value":                   reflect.ValueOf(1).SetZero,
		"reflect: call of reflect.Value.Int on string Value":                         func() { v.Field(0).Int() },
	} {
		if got := panicOf(f); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// crowded needs every kind of place: both register classes and both blocks.
func crowded(a, b []int, c string, d [3]*int, e float32, f complex128, g struct {
	x int8
	y any
}) ([3]*int, float32, string, any, complex128, []int) {
	runtime.GC()
	return d, e + float32(g.x), c, g.y, f, append(a, b...)
}

func TestCallAndMakeFuncAgreeWithTheCompiler(t *testing.T) {
	original, n := reflect.ValueOf(crowded), 5
	relayed := crowded
	reflect.ValueOf(&relayed).Elem().Set(reflect.MakeFunc(original.Type(), original.Call))
	d, e, c, y, f, list := relayed([]int{1}, []int{2}, "c", [3]*int{2: &n}, 1.5, 2i, struct {
		x int8
		y any
	}{-1, "y"})
	if got := fmt.Sprint(*d[2], e, c, y, f, list); got != "5 0.5cy(0+2i) [1 2]" {
		t.Error(got)
	}
}

func TestMethods(t *testing.T) {
	c := counter(1)
	v := reflect.ValueOf(&c)
	v.MethodByName("Bump").Call(nil)
	bound := v.Elem().Method(0).Interface().(func(int, ...float32) string)
	method, _ := v.Type().MethodByName("Plus")
	unbound := method.Func.Interface().(func(*counter, int, ...float32) string)
	called := v.Method(1).Call([]reflect.Value{reflect.ValueOf(3), reflect.ValueOf(float32(4))})[0]
	if got := bound(1, 2) + unbound(&c, 2) + called.String(); got != "3 [2]4 []5 [4]" {
		t.Error(got)
	}
}

func TestDeepEqual(t *testing.T) {
	type ring struct{ next *ring }
	a, b := &ring{}, &ring{&ring{}}
	a.next, b.next.next = a, b
	for i, test := range []struct {
		x, y any
		want bool
	}{
		{a, b, true},
		{outer{table: map[string][2]int{"k": {1, 2}}}, outer{table: map[string][2]int{"k": {1, 2}}}, true},
		{outer{table: map[string][2]int{"k": {1, 2}}}, outer{table: map[string][2]int{"k": {1, 3}}}, false},
		{[]int{}, []int(nil), false},
		{[]any{math.NaN()}, []any{math.NaN()}, false},
		{1, counter(1), false},
	} {
		if reflect.DeepEqual(test.x, test.y) != test.want {
			t.Errorf("case %d is not %v", i, test.want)
		}
	}
}

func TestConvert(t *testing.T) {
	for _, test := range [][2]any{{-1, uint8(255)}, {2.9, counter(2)}, {'é', "é"}, {"é", []byte{0xc3, 0xa9}}, {[]int{1, 2}, [1]int{1}}} {
		if got := reflect.ValueOf(test[0]).Convert(reflect.TypeOf(test[1])).Interface(); !reflect.DeepEqual(got, test[1]) {
			t.Errorf("%v became %#v", test[0], got)
		}
	}
}

func TestSelect(t *testing.T) {
	ready := make(chan string, 1)
	cases := []reflect.SelectCase{{Dir: reflect.SelectDefault}, {Dir: reflect.SelectRecv, Chan: reflect.ValueOf(ready)}}
	idle, _, _ := reflect.Select(cases)
	cases[1].Chan.Send(reflect.ValueOf("sent"))
	if chosen, got, ok := reflect.Select(cases); idle != 0 || chosen != 1 || !ok || got.String() != "sent" {
		t.Error(idle, chosen, got, ok)
	}
}

func ExampleValue_Fields() {
	for field, value := range reflect.ValueOf(struct{ X, Y int }{3, 4}).Fields() {
		fmt.Println(field.Name, value)
	}
	// Output:
	// X 3
	// Y 4
}

func TestManyConstructedTypesAreShared(t *testing.T) {
	tagged := func(i int) reflect.Type {
		field := reflect.StructField{Name: "A", Type: reflect.TypeFor[int](), Tag: reflect.StructTag(fmt.Sprintf(`n:"%d"`, i))}
		return reflect.SliceOf(reflect.MapOf(reflect.StructOf([]reflect.StructField{field}), field.Type))
	}
	made := map[reflect.Type]int{}
	for i := range 5000 {
		made[tagged(i)] = i
	}
	for i := range 5000 {
		if got, found := made[tagged(i)]; !found || got != i {
			t.Fatalf("type %d was made anew, or is also type %d", i, got)
		}
	}
	if tagged(7) != reflect.TypeFor[[]map[struct {
		A int `n:"7"`
	}]int]() {
		t.Error("a constructed type differs from the compiled one")
	}
}

func TestTypesTooLargeForAMask(t *testing.T) {
	const last = 9<<20 - 1
	type large struct {
		Number   int
		Pointers [last + 1]*[4]int
	}
	element := reflect.TypeFor[*[4]int]()
	for name, array := range map[string]func() reflect.Value{
		"New":       func() reflect.Value { return reflect.New(reflect.ArrayOf(last+1, element)).Elem() },
		"MakeSlice": func() reflect.Value { return reflect.MakeSlice(reflect.TypeFor[[]large](), 1, 1).Index(0).Field(1) },
	} {
		v, target := array(), new([4]int)
		v.Index(last).Set(reflect.ValueOf(target))
		watched := weak.Make(target)
		if runtime.GC(); watched.Value() == nil {
			t.Errorf("%s: the collector missed a pointer", name)
		}
		runtime.KeepAlive(v)
	}
}
