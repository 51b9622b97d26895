package draw

import (
	"cmp"
	"image"
	"image/color"
	"slices"
)

// FloydSteinberg draws like [Src], but passes each pixel's rounding error on to its neighbours.
var FloydSteinberg Drawer = diffuser{}

type diffuser struct{}

func (diffuser) Draw(dst Image, r image.Rectangle, src image.Image, sp image.Point) {
	if j := newJob(dst, r, src, sp); !j.area.Empty() {
		j.quantize(true)
	}
}

// A vector is a colour, or the difference of two.
type vector [4]int32

func vectorOf(r, g, b, a uint32) vector { return vector{int32(r), int32(g), int32(b), int32(a)} }

// A finder does the work of [color.Palette.Index]. Its entries are sorted by green,
// so a search can stop where that channel alone is too far off.
type finder []entry

type entry struct {
	color vector
	index int
}

func newFinder(palette color.Palette) finder {
	f := make(finder, len(palette))
	for i, c := range palette {
		f[i] = entry{vectorOf(c.RGBA()), i}
	}
	slices.SortFunc(f, func(a, b entry) int { return cmp.Compare(a.color[1], b.color[1]) })
	return f
}

func quarterSquare(difference int32) uint32 { return uint32(difference*difference) / 4 }

// nearest returns the position in f of the best entry for v. It searches outwards from guess.
func (f finder) nearest(v *vector, guess int) int {
	best, least := guess, ^uint32(0)
	for step := int32(-1); step <= 1; step += 2 {
		for i := guess + int(step+1)/2; uint(i) < uint(len(f)); i += int(step) {
			c := &f[i].color
			distance := quarterSquare(c[1] - v[1])
			if distance > least && (c[1]-v[1])*step > 0 {
				break
			}
			distance += quarterSquare(c[0]-v[0]) + quarterSquare(c[2]-v[2]) + quarterSquare(c[3]-v[3])
			if distance < least || distance == least && f[i].index < f[best].index {
				best, least = i, distance
			}
		}
	}
	return best
}

// quantize copies the source to a destination that has fewer colours.
func (j *job) quantize(diffuse bool) {
	var palette finder
	paletted, _ := j.dst.(*image.Paletted)
	if paletted != nil {
		palette = newFinder(paletted.Palette)
	}
	left, source, found := j.area.Min.X, make([]color.RGBA64, j.area.Dx()), 0
	// Sixteenths of the errors owed to this row and the next, with a margin at each end.
	owed, owedBelow := make([]vector, len(source)+2), make([]vector, len(source)+2)
	order := *j
	if diffuse {
		order.toSrc.Y = 0 // errors flow downwards
	}
	for y := range order.rows {
		readRow(source, j.src, image.Pt(left, y).Add(j.toSrc))
		for i, c := range source {
			want, got := vectorOf(c.RGBA()), vector{}
			for k := range want {
				want[k] = min(max(want[k]+owed[i+1][k]/16, 0), full)
			}
			if len(palette) > 0 {
				found = palette.nearest(&want, found)
				paletted.Pix[paletted.PixOffset(left+i, y)], got = uint8(palette[found].index), palette[found].color
			} else if j.dst.Set(left+i, y, pack(uint32(want[0]), uint32(want[1]), uint32(want[2]), uint32(want[3]))); paletted == nil {
				got = vectorOf(j.dst.At(left+i, y).RGBA())
			}
			for k := 0; diffuse && k < len(want); k++ {
				missed := want[k] - got[k]
				owed[i+2][k] += 7 * missed
				owedBelow[i][k] += 3 * missed
				owedBelow[i+1][k] += 5 * missed
				owedBelow[i+2][k] += missed
			}
		}
		clear(owed)
		owed, owedBelow = owedBelow, owed
	}
}
