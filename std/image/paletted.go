package image

import "image/color"

// Paletted is an image in memory whose pixels are indexes into a palette.
type Paletted struct {
	Pix     []uint8 // rows of indexes
	Stride  int     // bytes from one row to the next
	Rect    Rectangle
	Palette color.Palette
}

// NewPaletted returns an image with bounds r that is filled with p's first colour.
func NewPaletted(r Rectangle, p color.Palette) *Paletted {
	return &Paletted{make([]uint8, bufferSize(r, 1, "Paletted")), r.Dx(), r, p}
}

func (p *Paletted) indexes() *Gray { return &Gray{p.Pix, p.Stride, p.Rect} }

// PixOffset returns where a pixel is in Pix.
func (p *Paletted) PixOffset(x, y int) int { return x - p.Rect.Min.X + p.Stride*(y-p.Rect.Min.Y) }

// ColorIndexAt returns a pixel's index, or 0 outside the bounds.
func (p *Paletted) ColorIndexAt(x, y int) (index uint8) {
	if Pt(x, y).In(p.Rect) {
		index = p.Pix[p.PixOffset(x, y)]
	}
	return index
}

// SetColorIndex changes a pixel, unless it is outside the bounds.
func (p *Paletted) SetColorIndex(x, y int, index uint8) {
	if Pt(x, y).In(p.Rect) {
		p.Pix[p.PixOffset(x, y)] = index
	}
}

// At returns a pixel's colour, or nil if the palette is empty.
func (p *Paletted) At(x, y int) (c color.Color) {
	if len(p.Palette) > 0 {
		c = p.Palette[p.ColorIndexAt(x, y)]
	}
	return c
}

// RGBA64At implements [RGBA64Image].
func (p *Paletted) RGBA64At(x, y int) (c color.RGBA64) {
	if len(p.Palette) > 0 {
		c = toRGBA64(p.At(x, y).RGBA())
	}
	return c
}

// Set changes a pixel to the palette's nearest colour.
func (p *Paletted) Set(x, y int, c color.Color) {
	if Pt(x, y).In(p.Rect) {
		p.SetColorIndex(x, y, uint8(p.Palette.Index(c)))
	}
}

// SetRGBA64 is Set for a [color.RGBA64].
func (p *Paletted) SetRGBA64(x, y int, c color.RGBA64) { p.Set(x, y, c) }

// SubImage returns the part of p within r. The two share their pixels and palette.
func (p *Paletted) SubImage(r Rectangle) Image {
	part := p.indexes().SubImage(r).(*Gray)
	return &Paletted{part.Pix, part.Stride, part.Rect, p.Palette}
}

// Opaque reports whether every colour in use is fully opaque.
func (p *Paletted) Opaque() bool {
	var used [256]bool
	for y := 0; y < p.Rect.Dy() && p.Rect.Dx() > 0; y++ {
		for _, index := range p.Pix[y*p.Stride:][:p.Rect.Dx()] {
			used[index] = true
		}
	}
	for i, c := range p.Palette[:min(len(p.Palette), len(used))] {
		if used[i] && toRGBA64(c.RGBA()).A != 0xffff {
			return false
		}
	}
	return true
}

// Bounds returns p.Rect.
func (p *Paletted) Bounds() Rectangle { return p.Rect }

// ColorModel returns the palette.
func (p *Paletted) ColorModel() color.Model { return p.Palette }
