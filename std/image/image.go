// Package image defines two-dimensional images, in memory and in files.
//
// [Decode] knows the formats whose packages the program imports, such as image/png. A small file can
// describe a huge image, so check untrusted input with [DecodeConfig] first.
package image

import (
	"image/color"
	"math"
)

// An Image is a rectangle of colours.
type Image interface {
	// ColorModel returns the model of the image's colours.
	ColorModel() color.Model
	// Bounds returns where the pixels are, which need not include the origin.
	Bounds() Rectangle
	// At returns the colour of a pixel.
	At(x, y int) color.Color
}

// An RGBA64Image can also give its pixels without allocating.
type RGBA64Image interface {
	RGBA64At(x, y int) color.RGBA64
	Image
}

// A PalettedImage can also give each pixel's index, if its model is a [color.Palette].
type PalettedImage interface {
	ColorIndexAt(x, y int) uint8
	Image
}

// A Config is what a file's header says of its image.
type Config struct {
	ColorModel    color.Model
	Width, Height int
}

func toRGBA64(r, g, b, a uint32) color.RGBA64 {
	return color.RGBA64{R: uint16(r), G: uint16(g), B: uint16(b), A: uint16(a)}
}

// bufferSize returns the bytes for r's pixels. It panics, naming the constructor, if they cannot be counted.
func bufferSize(r Rectangle, perPixel int, kind string) int {
	width, height := r.Dx(), r.Dy()
	if width < 0 || height < 0 || height > 0 && width > math.MaxInt/perPixel/height {
		panic("image: New" + kind + " Rectangle has huge or negative dimensions")
	}
	return width * height * perPixel
}

// allOpaque reports whether the last alphaSize bytes of every pixel are 0xff.
func allOpaque(pix []uint8, stride int, r Rectangle, pixelSize, alphaSize int) bool {
	for y := 0; y < r.Dy() && r.Dx() > 0; y++ {
		row := pix[y*stride:][:r.Dx()*pixelSize]
		for end := pixelSize; end <= len(row); end += pixelSize {
			if row[end-1]&row[end-alphaSize] != 0xff {
				return false
			}
		}
	}
	return true
}

func get16(b []uint8) uint16 { return uint16(b[0])<<8 | uint16(b[1]) }

func put16(b []uint8, v uint16) { b[0], b[1] = uint8(v>>8), uint8(v) }

// straight undoes the multiplication by alpha.
func straight(c color.RGBA64) color.NRGBA64 {
	if a := uint32(c.A); a != 0 && a != 0xffff {
		c = toRGBA64(uint32(c.R)*0xffff/a, uint32(c.G)*0xffff/a, uint32(c.B)*0xffff/a, a)
	}
	return color.NRGBA64(c)
}

func narrow(c color.RGBA64) color.RGBA {
	return color.RGBA{R: uint8(c.R >> 8), G: uint8(c.G >> 8), B: uint8(c.B >> 8), A: uint8(c.A >> 8)}
}

func luma(c color.RGBA64) uint16 {
	return uint16((uint32(c.R)*19595 + uint32(c.G)*38470 + uint32(c.B)*7471 + 0x8000) >> 16)
}

func inks(c color.RGBA) (out color.CMYK) {
	out.C, out.M, out.Y, out.K = color.RGBToCMYK(c.R, c.G, c.B)
	return out
}

// A Uniform is an endless image of one colour. It is also that colour, and the model that has no other.
type Uniform struct {
	C color.Color
}

// Uniform images of common colours.
var (
	Black       = &Uniform{color.Black}
	White       = &Uniform{color.White}
	Transparent = &Uniform{color.Transparent}
	Opaque      = &Uniform{color.Opaque}
)

// NewUniform returns an image that is c everywhere.
func NewUniform(c color.Color) *Uniform { return &Uniform{C: c} }

// At returns c.C.
func (c *Uniform) At(x, y int) color.Color { return c.C }

// Convert returns c.C.
func (c *Uniform) Convert(color.Color) color.Color { return c.C }

// RGBA implements [color.Color].
func (c *Uniform) RGBA() (r, g, b, a uint32) { return c.C.RGBA() }

// RGBA64At implements [RGBA64Image].
func (c *Uniform) RGBA64At(x, y int) color.RGBA64 { return toRGBA64(c.RGBA()) }

// ColorModel returns c.
func (c *Uniform) ColorModel() color.Model { return c }

// Bounds reaches a billion pixels each way from the origin.
func (c *Uniform) Bounds() Rectangle { return Rect(-1e9, -1e9, 1e9, 1e9) }

// Opaque reports whether the colour is fully opaque.
func (c *Uniform) Opaque() bool { return c.RGBA64At(0, 0).A == 0xffff }
