// Interfaces, embedding and methods as values.
package main

type namer interface{ name() string }

type renamer interface {
	namer
	rename(string)
}

type base struct{ label string }

func (b base) name() string { return b.label }

func (b *base) rename(label string) { b.label = label }

type derived struct {
	base
	extra int
}

type wrapper struct{ *derived }

type delegate struct{ namer }

type optional struct{}

func (o *optional) name() string {
	if o == nil {
		return "nil"
	}
	return "present"
}

type stack []int

func (s *stack) push(n int) { *s = append(*s, n) }

type nameFunc func() string

func (f nameFunc) name() string { return f() }

type copied base

func kind(x any) string {
	switch x := x.(type) {
	case nil:
		return "nil"
	case int, int64:
		return "integer"
	case renamer:
		return "renamer " + x.name()
	case base:
		x.label += "!"
		return x.label
	case namer:
		return "namer " + x.name()
	case *copied:
		return "copied " + x.label
	}
	return "unknown"
}

func main() {
	d := derived{base: base{"d"}}
	var boxed any = d.base
	var missing *optional
	values := []any{nil, 1, int64(1), uint(1), boxed, boxed, d, &d, wrapper{&d}, delegate{d}, missing, &optional{}, nameFunc(d.name), &copied{"c"}}
	d.rename("e")
	for _, value := range values {
		println(kind(value))
	}

	var n namer = missing
	back, ok := n.(*optional)
	_, isBase := n.(base)
	println(n == nil, n == missing, back == nil, ok, isBase, boxed == base{"d"}, boxed == any(d), values[1] == values[2], values[7] == &d)

	byValue, byPointer := d.name, d.rename
	byPointer("f")
	println(byValue(), derived.name(d), (*derived).name(&d), namer.name(wrapper{&d}))

	var holder struct{ numbers stack }
	holder.numbers.push(1)
	var pusher interface{ push(int) } = &holder.numbers
	pusher.push(2)
	seen := map[any]int{&d: 1, "a": 2, base{"b"}: 3, nil: 4, missing: 5}
	println(len(holder.numbers), seen[&d], seen["a"], seen[base{"b"}], seen[nil], seen[missing], seen[1])
	switch boxed {
	case 1, base{"d"}:
		println("matched")
	}
}
