package route

import (
	"fmt"
	"strings"
)

// An excess says which of two sets of requests, that have some in common, has members that the other lacks.
type excess uint8

const (
	inFirst excess = 1 << iota
	inSecond
	inBoth = inFirst | inSecond
)

// excessOf compares two things that are each either general or particular.
func excessOf(firstGeneral, secondGeneral bool) excess {
	switch {
	case firstGeneral == secondGeneral:
		return 0
	case firstGeneral:
		return inFirst
	}
	return inSecond
}

func compareMethods(a, b string) (_ excess, intersect bool) {
	includes := func(a, b string) bool { return a == b || a == "" || a == "GET" && b == "HEAD" }
	return excessOf(includes(a, b), includes(b, a)), includes(a, b) || includes(b, a)
}

// comparePaths also returns the segments of a path that both match.
func comparePaths(a, b []segment) (e excess, common []segment, intersect bool) {
	for i := 0; i < len(a) && i < len(b); i++ {
		x, y := a[i], b[i]
		switch {
		case x.kind == rest:
			return e | excessOf(true, y.kind == rest), append(common, b[i:]...), true
		case y.kind == rest:
			return e | inSecond, append(common, a[i:]...), true
		case x.kind == literal && y.kind == literal && x.text != y.text,
			x.kind != y.kind && (x.text == "" || y.text == ""):
			return 0, nil, false
		}
		e |= excessOf(x.kind == single, y.kind == single)
		if x.kind == single {
			x = y
		}
		common = append(common, x)
	}
	return e, common, len(a) == len(b)
}

// conflict explains why neither of two patterns for one host takes precedence, or returns "".
func conflict(p, q *Pattern) string {
	methods, intersect := compareMethods(p.method, q.method)
	if !intersect {
		return ""
	}
	paths, common, intersect := comparePaths(p.segments, q.segments)
	switch either := methods | paths; {
	case !intersect || either == inFirst || either == inSecond:
		return ""
	case either == 0:
		return fmt.Sprintf("%s matches the same requests as %s", p.Text, q.Text)
	case paths == inBoth:
		var example strings.Builder
		for _, s := range common {
			example.WriteString("/" + s.text)
		}
		const format = "%s and %s both match some paths, like %q.\nBut neither is more specific than the other."
		return fmt.Sprintf(format, p.Text, q.Text, example.String())
	case methods == inFirst:
		return fmt.Sprintf("%s matches more methods than %s, but has a more specific path pattern", p.Text, q.Text)
	}
	return fmt.Sprintf("%s matches fewer methods than %s, but has a more general path pattern", p.Text, q.Text)
}
