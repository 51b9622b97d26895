package image

import (
	"image/color"
	"strconv"
)

// A Point is a position. X grows to the right and Y downwards.
type Point struct{ X, Y int }

// ZP is the origin.
//
// Deprecated: write Point{}.
var ZP Point

// Pt returns Point{X, Y}.
func Pt(X, Y int) Point { return Point{X, Y} }

// String formats p as "(3,4)".
func (p Point) String() string { return "(" + strconv.Itoa(p.X) + "," + strconv.Itoa(p.Y) + ")" }

// Add returns the sum of two vectors.
func (p Point) Add(q Point) Point { return Pt(p.X+q.X, p.Y+q.Y) }

// Sub returns the vector from q to p.
func (p Point) Sub(q Point) Point { return Pt(p.X-q.X, p.Y-q.Y) }

// Mul scales p up by k.
func (p Point) Mul(k int) Point { return Pt(p.X*k, p.Y*k) }

// Div scales p down by k.
func (p Point) Div(k int) Point { return Pt(p.X/k, p.Y/k) }

// Eq is p == q.
func (p Point) Eq(q Point) bool { return p == q }

// In reports whether r contains p.
func (p Point) In(r Rectangle) bool {
	return p.X >= r.Min.X && p.Y >= r.Min.Y && p.X < r.Max.X && p.Y < r.Max.Y
}

// Mod returns the point of r that p falls on when the plane is tiled with r.
func (p Point) Mod(r Rectangle) Point {
	wrap := func(v, size int) int {
		if v %= size; v < 0 {
			v += size
		}
		return v
	}
	return r.Min.Add(Pt(wrap(p.X-r.Min.X, r.Dx()), wrap(p.Y-r.Min.Y, r.Dy())))
}

// A Rectangle holds the points from Min up to, but not including, Max. As an [Image] it is opaque there
// and transparent elsewhere.
type Rectangle struct{ Min, Max Point }

// ZR is the zero rectangle.
//
// Deprecated: write Rectangle{}.
var ZR Rectangle

// Rect returns the rectangle between two opposite corners, given in any order.
func Rect(x0, y0, x1, y1 int) Rectangle {
	return Rectangle{Pt(min(x0, x1), min(y0, y1)), Pt(max(x0, x1), max(y0, y1))}
}

// Canon returns r with its coordinates in order.
func (r Rectangle) Canon() Rectangle { return Rect(r.Min.X, r.Min.Y, r.Max.X, r.Max.Y) }

// String formats r as "(3,4)-(6,5)".
func (r Rectangle) String() string { return r.Min.String() + "-" + r.Max.String() }

// Size returns the width and the height.
func (r Rectangle) Size() Point { return r.Max.Sub(r.Min) }

// Dx returns the width.
func (r Rectangle) Dx() int { return r.Size().X }

// Dy returns the height.
func (r Rectangle) Dy() int { return r.Size().Y }

// Add returns r moved by p.
func (r Rectangle) Add(p Point) Rectangle { return Rectangle{r.Min.Add(p), r.Max.Add(p)} }

// Sub returns r moved back by p.
func (r Rectangle) Sub(p Point) Rectangle { return Rectangle{r.Min.Sub(p), r.Max.Sub(p)} }

// Inset moves each side inwards by n. Sides that would cross meet in the middle.
func (r Rectangle) Inset(n int) Rectangle {
	shrink := func(low, high int) (int, int) {
		if high-low < 2*n {
			return (low + high) / 2, (low + high) / 2
		}
		return low + n, high - n
	}
	r.Min.X, r.Max.X = shrink(r.Min.X, r.Max.X)
	r.Min.Y, r.Max.Y = shrink(r.Min.Y, r.Max.Y)
	return r
}

// Empty reports whether r has no points.
func (r Rectangle) Empty() bool { return !r.Min.In(r) }

// Intersect returns the points common to r and s, or the zero rectangle if there are none.
func (r Rectangle) Intersect(s Rectangle) Rectangle {
	common := Rectangle{Pt(max(r.Min.X, s.Min.X), max(r.Min.Y, s.Min.Y)), Pt(min(r.Max.X, s.Max.X), min(r.Max.Y, s.Max.Y))}
	if common.Empty() {
		common = Rectangle{}
	}
	return common
}

// Union returns the least rectangle with all the points of r and s.
func (r Rectangle) Union(s Rectangle) Rectangle {
	switch {
	case r.Empty():
		return s
	case s.Empty():
		return r
	}
	return Rect(min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y), max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y))
}

// Overlaps reports whether r and s share a point.
func (r Rectangle) Overlaps(s Rectangle) bool { return !r.Intersect(s).Empty() }

// In reports whether s has all the points of r.
func (r Rectangle) In(s Rectangle) bool { return r.Empty() || r.Intersect(s) == r }

// Eq reports whether r and s have the same points, as all empty rectangles do.
func (r Rectangle) Eq(s Rectangle) bool { return r.In(s) && s.In(r) }

// Bounds returns r.
func (r Rectangle) Bounds() Rectangle { return r }

// ColorModel returns [color.Alpha16Model].
func (r Rectangle) ColorModel() color.Model { return color.Alpha16Model }

// At returns [color.Opaque] inside r and [color.Transparent] outside.
func (r Rectangle) At(x, y int) color.Color { return color.Alpha16{A: r.RGBA64At(x, y).A} }

// RGBA64At implements [RGBA64Image].
func (r Rectangle) RGBA64At(x, y int) (c color.RGBA64) {
	if Pt(x, y).In(r) {
		c = toRGBA64(color.Opaque.RGBA())
	}
	return c
}
