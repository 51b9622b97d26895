// Package color defines colours, and models that convert between their representations.
package color

// A Color can give its red, green, blue and alpha, each in [0, 0xffff], with the first three already
// multiplied by alpha. They are 32 bits wide so that two can be multiplied.
type Color interface {
	RGBA() (r, g, b, a uint32)
}

const full = 0xffff

// Common colours.
var (
	Black       = Gray16{0}
	White       = Gray16{full}
	Transparent = Alpha16{0}
	Opaque      = Alpha16{full}
)

func widen(v uint8) uint32 { return uint32(v) * 0x101 }

func premultiplied(r, g, b, a uint32) (_, _, _, _ uint32) {
	return r * a / full, g * a / full, b * a / full, a
}

// RGBA is a colour of four bytes. R, G and B are multiplied by A, and so do not exceed it.
type RGBA struct{ R, G, B, A uint8 }

// RGBA implements [Color].
func (c RGBA) RGBA() (r, g, b, a uint32) { return widen(c.R), widen(c.G), widen(c.B), widen(c.A) }

// RGBA64 is like [RGBA], with 16 bits for each channel.
type RGBA64 struct{ R, G, B, A uint16 }

// RGBA implements [Color].
func (c RGBA64) RGBA() (r, g, b, a uint32) { return uint32(c.R), uint32(c.G), uint32(c.B), uint32(c.A) }

// NRGBA is a colour of four bytes whose R, G and B are not multiplied by A.
type NRGBA struct{ R, G, B, A uint8 }

// RGBA implements [Color].
func (c NRGBA) RGBA() (r, g, b, a uint32) { return premultiplied(RGBA(c).RGBA()) }

// NRGBA64 is like [NRGBA], with 16 bits for each channel.
type NRGBA64 struct{ R, G, B, A uint16 }

// RGBA implements [Color].
func (c NRGBA64) RGBA() (r, g, b, a uint32) { return premultiplied(RGBA64(c).RGBA()) }

// Alpha is white with an opacity of 8 bits.
type Alpha struct{ A uint8 }

// RGBA implements [Color].
func (c Alpha) RGBA() (r, g, b, a uint32) { return RGBA{c.A, c.A, c.A, c.A}.RGBA() }

// Alpha16 is white with an opacity of 16 bits.
type Alpha16 struct{ A uint16 }

// RGBA implements [Color].
func (c Alpha16) RGBA() (r, g, b, a uint32) { return RGBA64{c.A, c.A, c.A, c.A}.RGBA() }

// Gray is an opaque shade of 8 bits.
type Gray struct{ Y uint8 }

// RGBA implements [Color].
func (c Gray) RGBA() (r, g, b, a uint32) { return RGBA{c.Y, c.Y, c.Y, 0xff}.RGBA() }

// Gray16 is an opaque shade of 16 bits.
type Gray16 struct{ Y uint16 }

// RGBA implements [Color].
func (c Gray16) RGBA() (r, g, b, a uint32) { return RGBA64{c.Y, c.Y, c.Y, full}.RGBA() }

// CMYK is an opaque colour as amounts of cyan, magenta, yellow and black ink, with no colour profile.
type CMYK struct{ C, M, Y, K uint8 }

// RGBA implements [Color].
func (c CMYK) RGBA() (uint32, uint32, uint32, uint32) {
	r, g, b, _ := NRGBA{^c.C, ^c.M, ^c.Y, ^c.K}.RGBA()
	return r, g, b, full
}

// CMYKToRGB converts inks to light.
func CMYKToRGB(c, m, y, k uint8) (uint8, uint8, uint8) { return highBytes(CMYK{c, m, y, k}.RGBA()) }

// RGBToCMYK converts light to inks, using as much black as it can.
func RGBToCMYK(r, g, b uint8) (uint8, uint8, uint8, uint8) {
	brightest := max(r, g, b)
	ink := func(light uint8) uint8 { return uint8(uint32(brightest-light) * 0xff / uint32(max(brightest, 1))) }
	return ink(r), ink(g), ink(b), ^brightest
}

func highBytes(r, g, b, _ uint32) (_, _, _ uint8) { return uint8(r >> 8), uint8(g >> 8), uint8(b >> 8) }

// YCbCr is an opaque colour as luma and two chroma differences, over the full range as in JFIF.
type YCbCr struct{ Y, Cb, Cr uint8 }

// RGBA implements [Color]. It is more precise than [YCbCrToRGB].
func (c YCbCr) RGBA() (uint32, uint32, uint32, uint32) {
	// The weights of JFIF, times 65536. Luma is scaled so that 0xff becomes 0xffffff.
	luma, blue, red := int32(c.Y)*0x10101, int32(c.Cb)-128, int32(c.Cr)-128
	return saturate(luma + 91881*red), saturate(luma - 22554*blue - 46802*red), saturate(luma + 116130*blue), full
}

// saturate turns a channel of 24 bits, which may be out of range, into one of 16.
func saturate(v int32) uint32 { return uint32(min(max(v>>8, 0), full)) }

// YCbCrToRGB converts luma and chroma to red, green and blue.
func YCbCrToRGB(y, cb, cr uint8) (uint8, uint8, uint8) { return highBytes(YCbCr{y, cb, cr}.RGBA()) }

// RGBToYCbCr converts red, green and blue to luma and chroma.
func RGBToYCbCr(r, g, b uint8) (uint8, uint8, uint8) {
	const middle = 128<<16 + 1<<15
	red, green, blue := int32(r), int32(g), int32(b)
	cb := (middle + blue<<15 - 11056*red - 21712*green) >> 16
	cr := (middle + red<<15 - 27440*green - 5328*blue) >> 16
	return uint8(luma(uint32(r), uint32(g), uint32(b))), uint8(min(cb, 0xff)), uint8(min(cr, 0xff))
}

func luma(r, g, b uint32) uint32 { return (r*19595 + g*38470 + b*7471 + 0x8000) >> 16 }

// NYCbCrA is a [YCbCr] with an opacity, by which it is not multiplied.
type NYCbCrA struct {
	YCbCr
	A uint8
}

// RGBA implements [Color].
func (c NYCbCrA) RGBA() (uint32, uint32, uint32, uint32) {
	r, g, b, _ := c.YCbCr.RGBA()
	return premultiplied(r, g, b, widen(c.A))
}
