// Copies, pointers, slices, maps and strings.
package main

type point struct{ x, y int }

type shape struct {
	corners [2]point
	name    string
	tags    []string
}

// A frozen is never changed in place, so its values may be shared.
type frozen struct {
	at point
	n  int64
}

type size point

func (p *point) move(d int) { p.x += d }

func (p point) moved(d int) point {
	p.x += d
	return p
}

var origin point

func readsAfterChange(p point) int {
	origin.x += 100
	return p.x
}

func identity(p point) point { return p }

func structs() {
	a := shape{corners: [2]point{{1, 2}, {y: 4}}}
	b := a
	b.corners[0].move(10)
	inner := &a.corners[1]
	a = b
	a.corners[1].y++
	println(a.corners[0].x, b.corners[1].y, inner.y, a.corners == b.corners, a.corners[0].moved(1).x, a.corners[0].x)

	f := frozen{at: *inner}
	g := f
	p := g.at
	p.y = 9
	inner.y = 8
	println(f.at.y, g == f, size(p).y, point(size(p)) == p, readsAfterChange(origin), origin.x)

	q := identity(origin)
	q.x++
	before := origin
	origin.y = 5
	println(origin.x, q.x, before.y)
	for i, corner := range a.corners {
		a.corners[1].x = 50
		println(i, corner.x)
	}
}

type counter struct{ list []int }

func (c *counter) next() int {
	c.list = append(c.list, 1)
	return len(c.list)
}

func slices() {
	s := make([]point, 1, 3)
	t := append(s, point{1, 1})
	u := append(s, point{2, 2}, point{3, 3}, point{4, 4})
	first := &t[0]
	u[0].x = 7
	t[0], t[1] = t[1], t[0]
	println(first.x, t[1].x, s[:3][2].x, len(u), u[0].x, cap(s[1:2:2]))
	for i, p := range u {
		u[i].y = 20
		u[min(i+1, 3)].x++
		print(p.x, p.y, " ")
	}
	copy(u[1:], u)
	clear(u[:1])
	println(u[0].x, u[1].x, u[3].x)

	var none []int
	println(none == nil, none[:0] == nil, []int{} == nil, append(none, none...) == nil, []byte("") == nil)
	numbers := make([]int32, 200)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	copy(numbers[1:], numbers)
	array := [4]int32(numbers[100:])
	view := array[1:]
	view[0] = -1
	println(numbers[199], numbers[101], array[0], array[1], len([...]string{5: "f", "g"}))

	i := 0
	i, view[i] = 1, 6
	var c counter
	c.list = append(c.list, c.next())
	println(view[0], len(c.list))
}

func pointers() {
	n, p := 1, point{}
	pn, px := &n, &p.x
	*pn += 2
	*px = 4
	s := []string{"a", "b"}
	*(&s[1]) += "c"
	println(n, p.x, s[1], px == &p.x, px == &p.y, &s[0] == &s[0], *new(int), *new(n + 1))
	var kept []*int
	for i := 0; i < 3; i++ {
		kept = append(kept, &i)
	}
	println(*kept[0], *kept[2])
}

func maps() {
	type key struct {
		name string
		at   *point
		any  any
	}
	m := map[key]point{}
	for i := range 1000 {
		m[key{"k", &origin, i % 100}] = point{i, i}
	}
	value, ok := m[key{"k", &origin, 7}]
	value.x++
	_, found := m[key{"k", &point{}, 7}]
	println(len(m), value.x, m[key{"k", &origin, 7}].x, ok, found)
	total := 0
	for k, v := range m {
		delete(m, k)
		total += v.x
	}
	counts := map[[2]byte]int{{1, 2}: 3}
	k := [2]byte{1, 2}
	counts[k]++
	k[0] = 9
	counts[k] += 5
	var absent map[string]bool
	println(total, len(m), counts[[2]byte{1, 2}], counts[k], absent["x"], len(absent))
}

func texts() {
	for i, r := range "aé\xff世\xed\xa0\x80😀\xf0\x9f" {
		print(i, ":", r, " ")
	}
	b := []byte("héllo")
	s := string(b)
	b[0] = 'j'
	b = append(b[:3], "y"...)
	println(s, string(b), s[1:3], s[1], string([]rune(s)[1:]), string(rune(-1)), s < string(b), max(s, "i"))
	println(copy(b, "xy"), b[1])
}

func main() {
	structs()
	slices()
	pointers()
	maps()
	texts()
}
