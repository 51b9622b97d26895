package draw

import (
	"image"
	"image/color"
)

// A storage is the memory of an image whose pixels are a few bytes each. It is zero for other images.
type storage struct {
	pix          []uint8
	stride, size int
	origin       image.Point
	model        color.Model // nil if equal bytes need not mean equal colours
}

func storageOf(m image.Image) storage {
	switch m := m.(type) {
	case *image.RGBA:
		return storage{m.Pix, m.Stride, 4, m.Rect.Min, color.RGBAModel}
	case *image.NRGBA:
		return storage{m.Pix, m.Stride, 4, m.Rect.Min, color.NRGBAModel}
	case *image.RGBA64:
		return storage{m.Pix, m.Stride, 8, m.Rect.Min, color.RGBA64Model}
	case *image.NRGBA64:
		return storage{m.Pix, m.Stride, 8, m.Rect.Min, color.NRGBA64Model}
	case *image.Gray:
		return storage{m.Pix, m.Stride, 1, m.Rect.Min, color.GrayModel}
	case *image.Alpha:
		return storage{m.Pix, m.Stride, 1, m.Rect.Min, color.AlphaModel}
	case *image.Paletted:
		return storage{m.Pix, m.Stride, 1, m.Rect.Min, nil}
	}
	return storage{}
}

func (s storage) row(x, y, width int) []uint8 {
	return s.pix[(y-s.origin.Y)*s.stride+(x-s.origin.X)*s.size:][:width*s.size]
}

func pack(r, g, b, a uint32) color.RGBA64 {
	return color.RGBA64{R: uint16(r), G: uint16(g), B: uint16(b), A: uint16(a)}
}

// readRow fills out with the pixels of m from start to the right.
func readRow(out []color.RGBA64, m image.Image, start image.Point) {
	bytes := storageOf(m).row(start.X, start.Y, len(out))
	switch m := m.(type) {
	case *image.Uniform:
		c := m.RGBA64At(0, 0)
		for i := range out {
			out[i] = c
		}
	case *image.RGBA:
		for i := range out {
			p := (*[4]uint8)(bytes[4*i:])
			out[i] = pack(color.RGBA{R: p[0], G: p[1], B: p[2], A: p[3]}.RGBA())
		}
	case *image.NRGBA:
		for i := range out {
			p := (*[4]uint8)(bytes[4*i:])
			out[i] = pack(color.NRGBA{R: p[0], G: p[1], B: p[2], A: p[3]}.RGBA())
		}
	case *image.Alpha:
		for i, a := range bytes {
			out[i] = pack(color.Alpha{A: a}.RGBA())
		}
	case *image.YCbCr:
		readPlanarRow(out, m, start)
	case image.RGBA64Image:
		for i := range out {
			out[i] = m.RGBA64At(start.X+i, start.Y)
		}
	default:
		for i := range out {
			out[i] = pack(m.At(start.X+i, start.Y).RGBA())
		}
	}
}

func readPlanarRow(out []color.RGBA64, m *image.YCbCr, start image.Point) {
	shift := 0
	switch m.SubsampleRatio {
	case image.YCbCrSubsampleRatio422, image.YCbCrSubsampleRatio420:
		shift = 1
	case image.YCbCrSubsampleRatio411, image.YCbCrSubsampleRatio410:
		shift = 2
	}
	column0 := m.COffset(0, start.Y)
	for i, luma := range m.Y[m.YOffset(start.X, start.Y):][:len(out)] {
		x := start.X + i
		shared := column0 + x>>shift
		if x < 0 { // where division and shifting differ
			shared = m.COffset(x, start.Y)
		}
		out[i] = pack(color.YCbCr{Y: luma, Cb: m.Cb[shared], Cr: m.Cr[shared]}.RGBA())
	}
}
