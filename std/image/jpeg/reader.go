// Package jpeg reads and writes JPEG images (ITU-T T.81).
//
// It reads baseline and progressive files with 8-bit samples, in grey, Y'CbCr, RGB and Adobe's CMYK, and
// writes baseline ones. An image has at most 65,535 pixels each way. One that could take more than 4 GiB
// to decode, or has more than 1,000 scans, is refused; for a lower limit, call [DecodeConfig] first.
package jpeg

import (
	"image"
	"image/color"
	"io"
	"slices"
)

// A FormatError reports input that is not a valid JPEG file.
type FormatError string

// Error gives the cause.
func (e FormatError) Error() string { return "invalid JPEG format: " + string(e) }

// An UnsupportedError reports a file that is valid but beyond this package.
type UnsupportedError string

// Error names the feature.
func (e UnsupportedError) Error() string { return "unsupported JPEG feature: " + string(e) }

// Reader is a source of bytes.
//
// Deprecated: the package accepts any [io.Reader].
type Reader interface {
	io.ByteReader
	io.Reader
}

const maxImageBytes, maxScans = 1 << 32, 1000

// The markers, each of which follows a byte 0xff.
const (
	baselineFrame    = 0xc0
	progressiveFrame = 0xc2
	huffmanTables    = 0xc4
	firstRestart     = 0xd0
	startOfImage     = 0xd8
	endOfImage       = 0xd9
	startOfScan      = 0xda
	quantTables      = 0xdb
	restartInterval  = 0xdd
	jfifApplication  = 0xe0
	adobeApplication = 0xee
	lastApplication  = 0xef
	comment          = 0xfe
)

type component struct {
	id, quantTable byte
	h, v           int // its blocks in each unit of an interleaved scan
	columns        int // blocks in a row
	samples        []byte
	coefficients   [][64]int16 // of a progressive image, in zigzag order

	dc, ac    *huffman // in the current scan
	predictor int32
}

type decoder struct {
	input
	width, height int
	components    []component
	maxH, maxV    int
	progressive   bool
	scans         int
	interval      int
	quant         [4][64]int32
	codes         [2][4]huffman // for DC and AC
	isJFIF        bool
	isAdobe       bool
	transformed   bool // by Adobe's account, the first three components are Y'CbCr
}

func init() { image.RegisterFormat("jpeg", "\xff\xd8", Decode, DecodeConfig) }

// Decode reads an image: an [*image.Gray], [*image.YCbCr], [*image.RGBA] or [*image.CMYK].
func Decode(r io.Reader) (image.Image, error) {
	d := &decoder{input: input{source: r}}
	if err := d.readSegments(false); err != nil {
		return nil, err
	} else if len(d.components) == 4 && !d.isAdobe {
		return nil, UnsupportedError("unknown color model: 4-component JPEG doesn't have Adobe APP14 metadata")
	}
	return d.image(), nil
}

// DecodeConfig reads only the size and the colour model.
func DecodeConfig(r io.Reader) (image.Config, error) {
	d := &decoder{input: input{source: r}}
	if err := d.readSegments(true); err != nil {
		return image.Config{}, err
	}
	return image.Config{ColorModel: d.model(), Width: d.width, Height: d.height}, nil
}

func (d *decoder) readSegments(configOnly bool) error {
	if d.readWord() != 0xff00|startOfImage {
		d.fail(FormatError("missing SOI marker"))
	}
	var data []byte
	for d.err == nil {
		marker := d.nextMarker()
		if marker == endOfImage && d.scans > 0 {
			break
		} else if marker == endOfImage {
			d.fail(FormatError("missing SOS marker"))
		} else if marker&^7 == firstRestart {
			continue // some encoders put one after the last unit
		}
		length := d.readWord() - 2
		if length < 0 {
			d.fail(FormatError("short segment length"))
		}
		if data = d.appendBytes(data[:0], length); d.err != nil {
			break
		}
		if configOnly && marker == startOfScan && d.components != nil {
			break
		}
		if d.fail(d.parseSegment(marker, data)); configOnly && d.isJFIF && d.components != nil {
			break
		}
	}
	return d.err
}

func (d *decoder) parseSegment(marker byte, data []byte) error {
	switch {
	case marker >= baselineFrame && marker <= progressiveFrame:
		d.progressive = marker == progressiveFrame
		return d.parseFrame(data)
	case marker == huffmanTables:
		return d.parseCodes(data)
	case marker == quantTables:
		return d.parseQuantTables(data)
	case marker == startOfScan:
		return d.readScan(data)
	case marker == restartInterval && len(data) != 2:
		return FormatError("DRI has wrong length")
	case marker == restartInterval:
		d.interval = word(data)
	case marker == jfifApplication && len(data) >= 5:
		d.isJFIF = d.isJFIF || string(data[:5]) == "JFIF\x00"
	case marker == adobeApplication && len(data) >= 12 && string(data[:5]) == "Adobe":
		d.isAdobe, d.transformed = true, data[11] != 0
	case marker < baselineFrame:
		return FormatError("unknown marker")
	case marker < jfifApplication || marker > lastApplication && marker != comment:
		return UnsupportedError("unknown marker")
	}
	return nil
}

func word(b []byte) int { return int(b[0])<<8 | int(b[1]) }

func (d *decoder) parseFrame(data []byte) error {
	switch count := len(data)/3 - 2; {
	case d.components != nil:
		return FormatError("multiple SOF markers")
	case len(data)%3 != 0 || count != 1 && count != 3 && count != 4:
		return UnsupportedError("number of components")
	case data[0] != 8:
		return UnsupportedError("precision")
	case int(data[5]) != count:
		return FormatError("SOF has wrong length")
	}
	d.height, d.width = word(data[1:]), word(data[3:])
	for field := range slices.Chunk(data[6:], 3) {
		c := component{id: field[0], h: int(field[1] >> 4), v: int(field[1] & 15), quantTable: field[2]}
		switch {
		case d.component(c.id) != nil:
			return FormatError("repeated component identifier")
		case c.quantTable > 3:
			return FormatError("bad Tq value")
		case min(c.h, c.v) < 1 || max(c.h, c.v) > 4:
			return FormatError("luma/chroma subsampling ratio")
		case data[5] == 1:
			c.h, c.v = 1, 1 // sampling is relative to the other components
		}
		d.components, d.maxH, d.maxV = append(d.components, c), max(d.maxH, c.h), max(d.maxV, c.v)
	}
	return nil
}

func (d *decoder) component(id byte) *component {
	for i := range d.components {
		if d.components[i].id == id {
			return &d.components[i]
		}
	}
	return nil
}

func (d *decoder) parseQuantTables(data []byte) error {
	for len(data) > 0 {
		size, slot := int(data[0]>>4)+1, data[0]&15
		switch data = data[1:]; {
		case slot > 3:
			return FormatError("bad Tq value")
		case size > 2:
			return FormatError("bad Pq value")
		case len(data) < 64*size:
			return FormatError("DQT has wrong length")
		}
		for i := range d.quant[slot] {
			if d.quant[slot][i] = int32(data[0]); size == 2 {
				d.quant[slot][i] = int32(word(data))
			}
			data = data[size:]
		}
	}
	return nil
}

func (d *decoder) model() color.Model {
	switch c := d.components; {
	case len(c) == 1:
		return color.GrayModel
	case len(c) == 4:
		return color.CMYKModel
	case !d.isJFIF && (d.isAdobe && !d.transformed || string([]byte{c[0].id, c[1].id, c[2].id}) == "RGB"):
		return color.RGBAModel
	}
	return color.YCbCrModel
}

func (d *decoder) image() image.Image {
	for i := range d.components {
		c := &d.components[i]
		for j := range c.coefficients {
			d.reconstruct(c, j%c.columns, j/c.columns, &c.coefficients[j])
		}
	}
	bounds, first := image.Rect(0, 0, d.width, d.height), &d.components[0]
	switch d.model() {
	case color.GrayModel:
		return &image.Gray{Pix: first.samples, Stride: 8 * first.columns, Rect: bounds}
	case color.RGBAModel:
		return &image.RGBA{Pix: d.interleave(), Stride: 4 * d.width, Rect: bounds}
	case color.CMYKModel:
		pix := d.interleave()
		for p := range slices.Chunk(pix, 4) { // Adobe stores inks inverted
			if p[3] = ^p[3]; d.transformed {
				p[0], p[1], p[2] = color.YCbCrToRGB(p[0], p[1], p[2])
			} else {
				p[0], p[1], p[2] = ^p[0], ^p[1], ^p[2]
			}
		}
		return &image.CMYK{Pix: pix, Stride: 4 * d.width, Rect: bounds}
	}
	return d.planarImage(bounds)
}

func (d *decoder) planarImage(bounds image.Rectangle) image.Image {
	y, cb, cr := &d.components[0], &d.components[1], &d.components[2]
	for ratio, cell := range [...][2]int{{1, 1}, {2, 1}, {2, 2}, {1, 2}, {4, 1}, {4, 2}} {
		if y.h == cb.h*cell[0] && y.v == cb.v*cell[1] && cb.h == cr.h && cb.v == cr.v {
			return &image.YCbCr{
				Y: y.samples, Cb: cb.samples, Cr: cr.samples, YStride: 8 * y.columns, CStride: 8 * cb.columns,
				SubsampleRatio: image.YCbCrSubsampleRatio(ratio), Rect: bounds,
			}
		}
	}
	m := image.NewYCbCr(bounds, image.YCbCrSubsampleRatio444)
	d.upsample(m.Y, 1, y)
	d.upsample(m.Cb, 1, cb)
	d.upsample(m.Cr, 1, cr)
	return m
}

// upsample writes a sample of c for each pixel, step bytes apart.
func (d *decoder) upsample(out []byte, step int, c *component) {
	for y := range d.height {
		row := c.samples[y*c.v/d.maxV*8*c.columns:]
		for x := range d.width {
			out[(y*d.width+x)*step] = row[x*c.h/d.maxH]
		}
	}
}

// interleave returns pixels of four bytes. The last is 0xff if there are three components.
func (d *decoder) interleave() []byte {
	pix := slices.Repeat([]byte{0xff}, 4*d.width*d.height)
	for i := 0; i < len(d.components) && len(pix) > 0; i++ {
		d.upsample(pix[i:], 4, &d.components[i])
	}
	return pix
}
