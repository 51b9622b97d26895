package image

import "image/color"

// A YCbCrSubsampleRatio says how many pixels share one sample of chroma.
type YCbCrSubsampleRatio int

// The ratios, with the width and height of the pixels that share a sample.
const (
	YCbCrSubsampleRatio444 YCbCrSubsampleRatio = iota // 1×1
	YCbCrSubsampleRatio422                            // 2×1
	YCbCrSubsampleRatio420                            // 2×2
	YCbCrSubsampleRatio440                            // 1×2
	YCbCrSubsampleRatio411                            // 4×1
	YCbCrSubsampleRatio410                            // 4×2
)

// String returns the constant's name.
func (s YCbCrSubsampleRatio) String() string {
	suffix := "Unknown"
	if names := [...]string{"444", "422", "420", "440", "411", "410"}; uint(s) < uint(len(names)) {
		suffix = names[s]
	}
	return "YCbCrSubsampleRatio" + suffix
}

// sample returns the position in the chroma planes for a pixel.
func (s YCbCrSubsampleRatio) sample(p Point) Point {
	switch s {
	case YCbCrSubsampleRatio420:
		return p.Div(2)
	case YCbCrSubsampleRatio422:
		p.X /= 2
	case YCbCrSubsampleRatio440:
		p.Y /= 2
	case YCbCrSubsampleRatio411:
		p.X /= 4
	case YCbCrSubsampleRatio410:
		return Pt(p.X/4, p.Y/2)
	}
	return p
}

// YCbCr is an image in memory with a plane of luma and two of chroma, which may be coarser.
type YCbCr struct {
	Y, Cb, Cr      []uint8
	YStride        int // bytes from one row of Y to the next
	CStride        int // the same for Cb and Cr
	SubsampleRatio YCbCrSubsampleRatio
	Rect           Rectangle
}

// NewYCbCr returns an image with bounds r whose samples are all zero.
func NewYCbCr(r Rectangle, subsampleRatio YCbCrSubsampleRatio) *YCbCr {
	bufferSize(r, 3, "YCbCr")
	cell := Pt(4/subsampleRatio.sample(Pt(4, 4)).X, 4/subsampleRatio.sample(Pt(4, 4)).Y)
	chroma := subsampleRatio.sample(r.Max.Add(cell).Sub(Pt(1, 1))).Sub(subsampleRatio.sample(r.Min))
	plane := func(size Point) []uint8 { return make([]uint8, size.X*size.Y) }
	return &YCbCr{plane(r.Size()), plane(chroma), plane(chroma), r.Dx(), chroma.X, subsampleRatio, r}
}

// YOffset returns where a pixel's luma is in Y.
func (p *YCbCr) YOffset(x, y int) int { return x - p.Rect.Min.X + p.YStride*(y-p.Rect.Min.Y) }

// COffset returns where a pixel's chroma is in Cb and Cr.
func (p *YCbCr) COffset(x, y int) int {
	at := p.SubsampleRatio.sample(Pt(x, y)).Sub(p.SubsampleRatio.sample(p.Rect.Min))
	return at.X + p.CStride*at.Y
}

// YCbCrAt returns a pixel, or zero outside the bounds.
func (p *YCbCr) YCbCrAt(x, y int) (c color.YCbCr) {
	if Pt(x, y).In(p.Rect) {
		shared := p.COffset(x, y)
		c.Y, c.Cb, c.Cr = p.Y[p.YOffset(x, y)], p.Cb[shared], p.Cr[shared]
	}
	return c
}

// At implements [Image].
func (p *YCbCr) At(x, y int) color.Color { return p.YCbCrAt(x, y) }

// RGBA64At implements [RGBA64Image].
func (p *YCbCr) RGBA64At(x, y int) color.RGBA64 { return toRGBA64(p.YCbCrAt(x, y).RGBA()) }

// SubImage returns the part of p within r. The two share their samples.
func (p *YCbCr) SubImage(r Rectangle) Image {
	part := &YCbCr{SubsampleRatio: p.SubsampleRatio, Rect: p.Rect.Intersect(r)}
	if corner := part.Rect.Min; !part.Rect.Empty() {
		shared := p.COffset(corner.X, corner.Y)
		part.Y, part.Cb, part.Cr = p.Y[p.YOffset(corner.X, corner.Y):], p.Cb[shared:], p.Cr[shared:]
		part.YStride, part.CStride = p.YStride, p.CStride
	}
	return part
}

// Opaque returns true.
func (p *YCbCr) Opaque() bool { return true }

// Bounds returns p.Rect.
func (p *YCbCr) Bounds() Rectangle { return p.Rect }

// ColorModel returns [color.YCbCrModel].
func (p *YCbCr) ColorModel() color.Model { return color.YCbCrModel }

// NYCbCrA is a [YCbCr] with a plane of alpha, by which the others are not multiplied.
type NYCbCrA struct {
	YCbCr
	A       []uint8
	AStride int // bytes from one row of A to the next
}

// NewNYCbCrA returns an image with bounds r whose samples are all zero.
func NewNYCbCrA(r Rectangle, subsampleRatio YCbCrSubsampleRatio) *NYCbCrA {
	size := bufferSize(r, 4, "NYCbCrA") / 4
	return &NYCbCrA{*NewYCbCr(r, subsampleRatio), make([]uint8, size), r.Dx()}
}

func (p *NYCbCrA) alpha() *Alpha { return &Alpha{p.A, p.AStride, p.Rect} }

// AOffset returns where a pixel's alpha is in A.
func (p *NYCbCrA) AOffset(x, y int) int { return p.alpha().PixOffset(x, y) }

// NYCbCrAAt returns a pixel, or zero outside the bounds.
func (p *NYCbCrA) NYCbCrAAt(x, y int) color.NYCbCrA {
	return color.NYCbCrA{YCbCr: p.YCbCrAt(x, y), A: p.alpha().AlphaAt(x, y).A}
}

// At implements [Image].
func (p *NYCbCrA) At(x, y int) color.Color { return p.NYCbCrAAt(x, y) }

// RGBA64At implements [RGBA64Image].
func (p *NYCbCrA) RGBA64At(x, y int) color.RGBA64 { return toRGBA64(p.NYCbCrAAt(x, y).RGBA()) }

// SubImage returns the part of p within r. The two share their samples.
func (p *NYCbCrA) SubImage(r Rectangle) Image {
	alpha := p.alpha().SubImage(r).(*Alpha)
	return &NYCbCrA{*p.YCbCr.SubImage(r).(*YCbCr), alpha.Pix, alpha.Stride}
}

// Opaque reports whether every pixel is fully opaque.
func (p *NYCbCrA) Opaque() bool { return p.alpha().Opaque() }

// ColorModel returns [color.NYCbCrAModel].
func (p *NYCbCrA) ColorModel() color.Model { return color.NYCbCrAModel }
