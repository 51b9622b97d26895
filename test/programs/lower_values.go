// Large values are copied only where a program could tell, and travel in blocks when registers run out.
package main

import "runtime"

type big struct {
	name  string
	items [5]int
	next  *big
}

type pair struct {
	a int8
	f float32
	s string
}

func check(what string, ok bool) {
	if !ok {
		panic(what)
	}
}

//go:noinline
func build(n int) big {
	return big{name: "b", items: [5]int{n, n + 1, 4: n + 4}, next: &big{name: "inner"}}
}

//go:noinline
func spoil(b big) (big, int, big) {
	before := b
	b.items[0] = -1
	runtime.GC()
	return b, 7, before
}

//go:noinline
func many(a, b, c string, d []int, p pair, e int, x, y float64, z complex64) (string, string, string, []int, pair, int, float64) {
	return c, b, a, d[1:], p, e + 1, x + y + float64(imag(z))
}

//go:noinline
func change(p *big) { p.items[1], p.name = 99, "changed" }

//go:noinline
func snapshot(p *big, early bool) (string, int) {
	old := *p
	change(p)
	if early {
		return old.name, 0
	}
	return old.name, old.items[1]
}

//go:noinline
func rescued() (result big, n int) {
	defer func() { recover(); n++ }()
	result, n = build(3), 10
	panic("lost")
}

//go:noinline
func slide(s []int) { *(*[6]int)(s[1:]) = *(*[6]int)(s) }

//go:noinline
func built(n int) big {
	var b big
	for i := range n {
		b.items[i] = i + 1
	}
	b.next = &big{name: "kept"}
	runtime.GC()
	return b
}

type holder struct{ list []string }

//go:noinline
func (h *holder) add(s string) { h.list = append(h.list, s) }

func main() {
	original := build(1)
	changed, seven, before := spoil(original)
	check("argument copied", original.items[0] == 1 && changed.items[0] == -1 && seven == 7)
	check("result block", before == original && before.next.name == "inner" && changed != original)

	c, b, a, d, p, e, f := many("a", "b", "c", []int{1, 2}, pair{1, 2.5, "p"}, 4, 1, 2, 3i)
	check("overflow", c+b+a == "cba" && d[0] == 2 && p == pair{1, 2.5, "p"} && e == 5 && f == 6)

	name, item := snapshot(&original, false)
	check("snapshot", name == "b" && item == 2 && original.items[1] == 99)

	kept, n := rescued()
	check("recover with a result block", kept.items[4] == 7 && n == 11)

	row := []int{1, 2, 3, 4, 5, 6, 7}
	slide(row)
	check("overlap", [7]int(row) == [7]int{1, 1, 2, 3, 4, 5, 6})

	list := []big{build(1), build(2)}
	list[0], list[1] = list[1], list[0]
	list = append(list[:0], list[1], list[0])
	check("swap twice", list[0].items[0] == 1 && list[1].items[0] == 2)

	var h holder
	for range 100 {
		h.add("x")
	}
	check("append in place", len(h.list) == 100 && cap(h.list) >= 100 && h.list[99] == "x")

	h.list = h.list[1:]
	h.list = h.list[:2]
	check("reslice in place", len(h.list) == 2 && h.list[:99][98] == "x")

	first := built(3)
	check("result built in place", first.items == [5]int{1, 2, 3} && first.next.name == "kept")

	shifted := [12]byte{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}
	check("short copy", copy(shifted[1:], shifted[:]) == 11 && shifted[1] == 1 && shifted[9] == 9 && shifted[11] == 11)

	var rows [3][]*int
	for i := range rows {
		var row []*int
		rows[i] = append(row, new(i))
	}
	runtime.GC()
	check("first arrays are distinct", *rows[0][0] == 0 && *rows[1][0] == 1 && *rows[2][0] == 2)

	dirty := []byte("abcdef")
	check("append of make", string(append(dirty[:2], make([]byte, 3)...)) == "ab\x00\x00\x00")

	text := string(dirty[:2])
	dirty[0] = 'z'
	check("string is a copy", text == "ab" && string(dirty[:2]) == "zb")
	sum, letters := 0, []byte(text)
	for i, c := range []byte(text) {
		letters[i] = 0
		sum += int(c)
	}
	check("bytes are a copy if changed", sum == 'a'+'b' && text == "ab" && letters[1] == 0)
	println("ok") // want output: ok
}
