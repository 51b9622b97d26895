// Methods that reflection looks up by a constant name stay in the executable, however the call is written.
package main

import "reflect"

type tool struct{ id int }

func (t tool) Direct() int    { return t.id + 1 }
func (t tool) OfType() int    { return t.id + 2 }
func (t tool) Narrow() int    { return t.id + 3 }
func (t *tool) Pointer() int  { return t.id + 4 }
func (t tool) Abstract() int  { return t.id + 5 }
func (t tool) Generic() int   { return t.id + 6 }
func (t tool) Abandoned() int { return 0 }

type finder interface {
	MethodByName(string) (reflect.Method, bool)
}

//go:noinline
func findNarrow(f finder) (reflect.Method, bool) { return f.MethodByName("Narrow") }

//go:noinline
func findGeneric[F finder](f F) (reflect.Method, bool) { return f.MethodByName("Generic") }

func call(m reflect.Method, found bool) int64 {
	return m.Func.Call([]reflect.Value{reflect.ValueOf(tool{10})})[0].Int()
}

func main() {
	v := reflect.ValueOf(&tool{10})
	t := v.Elem().Type()
	println(v.MethodByName("Direct").Call(nil)[0].Int())          // want output: 11
	println(call(t.MethodByName("OfType")))                       // want output: 12
	println(call(findNarrow(t)))                                  // want output: 13
	println(v.MethodByName("Pointer").Interface().(func() int)()) // want output: 14

	var abstract interface{ Abstract() int } = tool{10}
	println(reflect.ValueOf(&abstract).Elem().MethodByName("Abstract").Call(nil)[0].Int()) // want output: 15
	println(call(findGeneric(t)))                                                          // want output: 16

	m, _ := t.MethodByName("OfType")
	println(m.Index, t.NumMethod(), v.MethodByName("Missing").IsValid()) // want output: 5 6 false
}
