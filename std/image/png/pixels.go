package png

import (
	"image"
	"io"
	"slices"
)

// A pass is a grid of pixels: its first one, and the steps to the next column and row.
type pass struct{ x, y, dx, dy int }

var adam7 = [...]pass{{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}}

// pixelSize returns the bytes of a decoded pixel.
func (d *decoder) pixelSize() int {
	size := (d.depth + 7) / 8
	if d.channels() > 1 || d.key != nil {
		size *= 4
	}
	return size
}

func (d *decoder) newImage(r image.Rectangle) (image.Image, []byte) {
	size := d.pixelSize()
	pix, stride := make([]byte, size*r.Dx()*r.Dy()), size*r.Dx()
	switch opaque := d.colorType == rgbType && d.key == nil; {
	case d.colorType == indexedType:
		return &image.Paletted{Pix: pix, Stride: stride, Rect: r, Palette: d.palette}, pix
	case size == 1:
		return &image.Gray{Pix: pix, Stride: stride, Rect: r}, pix
	case size == 2:
		return &image.Gray16{Pix: pix, Stride: stride, Rect: r}, pix
	case size == 4 && opaque:
		return &image.RGBA{Pix: pix, Stride: stride, Rect: r}, pix
	case size == 4:
		return &image.NRGBA{Pix: pix, Stride: stride, Rect: r}, pix
	case opaque:
		return &image.RGBA64{Pix: pix, Stride: stride, Rect: r}, pix
	}
	return &image.NRGBA64{Pix: pix, Stride: stride, Rect: r}, pix
}

func (d *decoder) readPass(rows io.Reader, p pass, pix []byte) error {
	width, size := (d.width-p.x+p.dx-1)/p.dx, d.pixelSize()
	if width == 0 {
		return nil
	}
	row, above := make([]byte, 1+d.rowSize(width)), make([]byte, 1+d.rowSize(width))
	unpacked, sparse := make([]byte, width), make([]byte, width*size)
	for y := p.y; y < d.height; y += p.dy {
		if _, err := io.ReadFull(rows, row); err != nil {
			return err
		} else if row[0] > paethFilter {
			return FormatError("bad filter type")
		}
		unfilter(row[0], row[1:], above[1:], d.rowSize(1))
		samples, line := row[1:], pix[y*d.width*size:][:d.width*size]
		if d.depth < 8 {
			samples = d.unpack(unpacked, samples)
		}
		if p.dx == 1 {
			d.convert(line, samples)
		} else {
			d.convert(sparse, samples)
			for i := range width {
				copy(line[(p.x+i*p.dx)*size:], sparse[i*size:][:size])
			}
		}
		row, above = above, row
	}
	return nil
}

// scale returns the factor from a sample of at most 8 bits to a decoded one.
func (d *decoder) scale() byte {
	if d.colorType == indexedType {
		return 1
	}
	return byte(0xff / (1<<d.depth - 1))
}

func (d *decoder) unpack(out, packed []byte) []byte {
	scale := d.scale()
	for i := range out {
		bit := i * d.depth
		out[i] = packed[bit/8] << (bit % 8) >> (8 - d.depth) * scale
	}
	return out
}

// convert turns a row of whole-byte samples into decoded pixels.
func (d *decoder) convert(out, samples []byte) {
	switch {
	case len(out) == len(samples):
		copy(out, samples)
		if m, ok := d.image.(*image.Paletted); ok && len(m.Palette) < 256 {
			// As in browsers, an index beyond the palette is black.
			m.Palette = m.Palette[:max(len(m.Palette), int(slices.Max(out))+1)]
		}
	case d.pixelFormat == pixelFormat{rgbType, 8} && d.key == nil:
		for ; len(out) >= 4 && len(samples) >= 3; out, samples = out[4:], samples[3:] {
			out[0], out[1], out[2], out[3] = samples[0], samples[1], samples[2], 0xff
		}
	default:
		d.widen(out, samples)
	}
}

// widen supplies the channels that a file leaves out.
func (d *decoder) widen(out, samples []byte) {
	n, key := (d.depth+7)/8, d.key
	if n == 1 {
		key = nil
		for i := 1; i < len(d.key); i += 2 {
			key = append(key, d.key[i]*d.scale())
		}
	}
	for pixel := range slices.Chunk(samples, n*d.channels()) {
		for i := range n {
			r, g, b, a := pixel[i], pixel[i], pixel[i], byte(0xff)
			if d.colorType == rgbType {
				g, b = pixel[n+i], pixel[2*n+i]
			}
			if d.colorType == grayAlphaType {
				a = pixel[n+i]
			} else if string(pixel) == string(key) {
				a = 0
			}
			out[i], out[n+i], out[2*n+i], out[3*n+i] = r, g, b, a
		}
		out = out[4*n:]
	}
}
