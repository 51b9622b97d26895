// Package draw composes images: it paints a source on a destination, optionally through a mask.
package draw

import (
	"image"
	"image/color"
)

// An Image is an image whose pixels can be changed.
type Image interface {
	image.Image
	Set(x, y int, c color.Color)
}

// An RGBA64Image is an [Image] whose pixels can be read and changed without allocating.
type RGBA64Image interface {
	image.RGBA64Image
	Set(x, y int, c color.Color)
	SetRGBA64(x, y int, c color.RGBA64)
}

// A Quantizer chooses colours for m. It appends them to p, up to p's capacity.
type Quantizer interface {
	Quantize(p color.Palette, m image.Image) color.Palette
}

// A Drawer paints the rectangle r of dst from src, whose point sp falls on r.Min.
type Drawer interface {
	Draw(dst Image, r image.Rectangle, src image.Image, sp image.Point)
}

// An Op is one of Porter and Duff's ways to compose.
type Op int

// The operators.
const (
	Over Op = iota // the destination shows through the masked source
	Src            // the masked source replaces the destination
)

// Draw implements [Drawer].
func (op Op) Draw(dst Image, r image.Rectangle, src image.Image, sp image.Point) {
	Draw(dst, r, src, sp, op)
}

// Draw is [DrawMask] with no mask.
func Draw(dst Image, r image.Rectangle, src image.Image, sp image.Point, op Op) {
	DrawMask(dst, r, src, sp, nil, image.Point{}, op)
}

const full = 0xffff

// A job is one drawing, cut down to the pixels that all of its images have.
type job struct {
	dst           Image
	src, mask     image.Image
	area          image.Rectangle
	toSrc, toMask image.Point // from a point of dst
	op            Op
}

func newJob(dst Image, r image.Rectangle, src image.Image, sp image.Point) job {
	toSrc := sp.Sub(r.Min)
	return job{dst: dst, src: src, toSrc: toSrc, area: r.Intersect(dst.Bounds()).Intersect(src.Bounds().Sub(toSrc))}
}

// rows yields the rows of the area in an order that is safe when the source and the destination share pixels.
func (j *job) rows(yield func(y int) bool) {
	y, step := j.area.Min.Y, 1
	if j.toSrc.Y < 0 {
		y, step = j.area.Max.Y-1, -1
	}
	for n := j.area.Dy(); n > 0 && yield(y); n-- {
		y += step
	}
}

// DrawMask paints the rectangle r of dst from src, weighted by the alpha of mask.
// The points sp and mp of those two fall on r.Min. A nil mask is opaque.
func DrawMask(dst Image, r image.Rectangle, src image.Image, sp image.Point, mask image.Image, mp image.Point, op Op) {
	j := newJob(dst, r, src, sp)
	if j.op = op; mask != nil {
		j.mask, j.toMask = mask, mp.Sub(r.Min)
		j.area = j.area.Intersect(mask.Bounds().Sub(j.toMask))
	} else if uniform, ok := src.(*image.Uniform); ok && uniform.Opaque() {
		j.op = Src
	}
	if !j.area.Empty() && (mask != nil || j.op != Src || !j.replace()) {
		j.compose()
	}
}

// replace copies the source without blending, if it knows a better way than compose.
func (j *job) replace() bool {
	to, from := storageOf(j.dst), storageOf(j.src)
	left, width := j.area.Min.X, j.area.Dx()
	_, uniform := j.src.(*image.Uniform)
	_, paletted := j.dst.(*image.Paletted)
	_, direct := j.dst.(RGBA64Image)
	_, directSource := j.src.(image.RGBA64Image)
	switch {
	case to.model != nil && to.model == from.model:
		for y := range j.rows {
			copy(to.row(left, y, width), from.row(left+j.toSrc.X, y+j.toSrc.Y, width))
		}
	case uniform && to.size > 0:
		j.dst.(RGBA64Image).SetRGBA64(left, j.area.Min.Y, j.src.(*image.Uniform).RGBA64At(0, 0))
		first := to.row(left, j.area.Min.Y, width)
		for done := to.size; done < len(first); done *= 2 {
			copy(first[done:], first[:done])
		}
		for y := range j.rows {
			copy(to.row(left, y, width), first)
		}
	case paletted:
		j.quantize(false)
	case !direct || !directSource:
		colors := make([]color.Color, width) // keeping their types may save a lossy conversion
		for y := range j.rows {
			for i := range colors {
				colors[i] = j.src.At(left+i+j.toSrc.X, y+j.toSrc.Y)
			}
			for i, c := range colors {
				j.dst.Set(left+i, y, c)
			}
		}
	default:
		return false
	}
	return true
}

func (j *job) compose() {
	var small [128]color.RGBA64
	left, width, buffer := j.area.Min.X, j.area.Dx(), small[:]
	if 2*width > len(buffer) {
		buffer = make([]color.RGBA64, 2*width)
	}
	source, mask := buffer[:width], buffer[width:2*width]
	if j.mask == nil {
		mask = nil
	}
	for y := range j.rows {
		readRow(source, j.src, image.Pt(left, y).Add(j.toSrc))
		if mask != nil {
			readRow(mask, j.mask, image.Pt(left, y).Add(j.toMask))
		}
		if dst, ok := j.dst.(*image.RGBA); ok {
			composeBytes(dst.Pix[dst.PixOffset(left, y):], source, mask, j.op)
		} else {
			j.composeAny(y, source, mask)
		}
	}
}

// mix weights one channel of the destination and of the source.
func mix(below, kept uint32, above uint16, weight uint32) uint32 {
	return (below*kept + uint32(above)*weight) / full
}

// weights returns how much of the destination and of the source make up pixel i.
func weights(op Op, alpha uint16, mask []color.RGBA64, i int) (kept, weight uint32) {
	if weight = full; mask != nil {
		weight = uint32(mask[i].A)
	}
	if op == Over {
		kept = full - uint32(alpha)*weight/full
	}
	return kept, weight
}

func composeBytes(row []uint8, source, mask []color.RGBA64, op Op) {
	for i, s := range source {
		p := (*[4]uint8)(row[4*i:])
		switch kept, weight := weights(op, s.A, mask, i); {
		case kept == 0 && weight == full:
			p[0], p[1], p[2], p[3] = uint8(s.R>>8), uint8(s.G>>8), uint8(s.B>>8), uint8(s.A>>8)
		case kept != full || weight != 0:
			kept *= 0x101
			p[0] = uint8(mix(uint32(p[0]), kept, s.R, weight) >> 8)
			p[1] = uint8(mix(uint32(p[1]), kept, s.G, weight) >> 8)
			p[2] = uint8(mix(uint32(p[2]), kept, s.B, weight) >> 8)
			p[3] = uint8(mix(uint32(p[3]), kept, s.A, weight) >> 8)
		}
	}
}

func (j *job) composeAny(y int, source, mask []color.RGBA64) {
	direct, _ := j.dst.(RGBA64Image)
	for i, s := range source {
		x := j.area.Min.X + i
		kept, weight := weights(j.op, s.A, mask, i)
		var r, g, b, a uint32
		switch {
		case weight == 0 && j.op == Over:
			continue
		case kept == 0:
		case direct != nil:
			r, g, b, a = direct.RGBA64At(x, y).RGBA()
		default:
			r, g, b, a = j.dst.At(x, y).RGBA()
		}
		c := pack(mix(r, kept, s.R, weight), mix(g, kept, s.G, weight), mix(b, kept, s.B, weight), mix(a, kept, s.A, weight))
		if direct != nil {
			direct.SetRGBA64(x, y, c)
		} else {
			j.dst.Set(x, y, c)
		}
	}
}
