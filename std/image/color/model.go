package color

// A Model turns any colour into the nearest one that it can represent.
type Model interface {
	Convert(c Color) Color
}

// A function is used by pointer, so that models can be compared.
type function struct{ convert func(Color) Color }

func (f *function) Convert(c Color) Color { return f.convert(c) }

// ModelFunc returns the model whose conversion is f.
func ModelFunc(f func(Color) Color) Model { return &function{f} }

// A typed model converts to T from the channels of a colour, unless that is a T already.
type typed[T Color] struct{ from func(r, g, b, a uint32) T }

func (m *typed[T]) Convert(c Color) Color {
	if _, ok := c.(T); ok {
		return c
	}
	return m.from(c.RGBA())
}

// The models of this package's colour types.
var (
	RGBAModel    Model = &typed[RGBA]{toRGBA}
	RGBA64Model  Model = &typed[RGBA64]{toRGBA64}
	NRGBAModel   Model = &typed[NRGBA]{func(r, g, b, a uint32) NRGBA { return NRGBA(toRGBA(straight(r, g, b, a))) }}
	NRGBA64Model Model = &typed[NRGBA64]{func(r, g, b, a uint32) NRGBA64 { return NRGBA64(toRGBA64(straight(r, g, b, a))) }}
	AlphaModel   Model = &typed[Alpha]{func(_, _, _, a uint32) Alpha { return Alpha{uint8(a >> 8)} }}
	Alpha16Model Model = &typed[Alpha16]{func(_, _, _, a uint32) Alpha16 { return Alpha16{uint16(a)} }}
	GrayModel    Model = &typed[Gray]{func(r, g, b, _ uint32) Gray { return Gray{uint8(luma(r, g, b) >> 8)} }}
	Gray16Model  Model = &typed[Gray16]{func(r, g, b, _ uint32) Gray16 { return Gray16{uint16(luma(r, g, b))} }}
	CMYKModel    Model = &typed[CMYK]{toCMYK}
	YCbCrModel   Model = &typed[YCbCr]{toYCbCr}
	NYCbCrAModel Model = &function{toNYCbCrA}
)

// straight undoes the multiplication by alpha.
func straight(r, g, b, a uint32) (_, _, _, _ uint32) {
	switch a {
	case 0:
		return 0, 0, 0, 0
	case full:
		return r, g, b, a
	}
	return r * full / a, g * full / a, b * full / a, a
}

func toRGBA(r, g, b, a uint32) RGBA {
	return RGBA{uint8(r >> 8), uint8(g >> 8), uint8(b >> 8), uint8(a >> 8)}
}

func toRGBA64(r, g, b, a uint32) RGBA64 { return RGBA64{uint16(r), uint16(g), uint16(b), uint16(a)} }

func toCMYK(r, g, b, a uint32) (c CMYK) {
	c.C, c.M, c.Y, c.K = RGBToCMYK(highBytes(r, g, b, a))
	return c
}

func toYCbCr(r, g, b, a uint32) (c YCbCr) {
	c.Y, c.Cb, c.Cr = RGBToYCbCr(highBytes(r, g, b, a))
	return c
}

func toNYCbCrA(c Color) Color {
	if opaque, ok := c.(YCbCr); ok {
		return NYCbCrA{opaque, 0xff}
	} else if _, ok := c.(NYCbCrA); ok {
		return c
	}
	r, g, b, a := straight(c.RGBA())
	return NYCbCrA{toYCbCr(r, g, b, a), uint8(a >> 8)}
}

// A Palette is a list of colours, and the model that has only those.
type Palette []Color

// Convert returns the colour at [Palette.Index], or nil if p is empty.
func (p Palette) Convert(c Color) Color {
	if len(p) > 0 {
		return p[p.Index(c)]
	}
	return nil
}

// Index returns the first of p's colours that are nearest to c, by Euclidean distance over all four channels.
func (p Palette) Index(c Color) int {
	r, g, b, a := c.RGBA()
	nearest, least := 0, ^uint32(0)
	for i := 0; i < len(p) && least > 0; i++ {
		pr, pg, pb, pa := p[i].RGBA()
		if distance := quarterSquare(r-pr) + quarterSquare(g-pg) + quarterSquare(b-pb) + quarterSquare(a-pa); distance < least {
			nearest, least = i, distance
		}
	}
	return nearest
}

// quarterSquare is small enough to add four of. A negative difference wraps to the same square.
func quarterSquare(difference uint32) uint32 { return difference * difference / 4 }
