package gif

import (
	"bytes"
	"compress/lzw"
	"errors"
	"image"
	"image/color"
	"image/color/palette"
	"image/draw"
	"io"
	"math/bits"
	"slices"
)

// Options say how [Encode] reduces an image to a palette.
type Options struct {
	NumColors int            // the most colours to use, from 1 to 256; anything else means 256
	Quantizer draw.Quantizer // chooses them; nil takes the first ones of [palette.Plan9]
	Drawer    draw.Drawer    // maps the image to them; nil is [draw.FloydSteinberg]
}

const maxSide = 0xffff

// Encode writes m as one frame. An image with a small enough palette keeps it. The options may be nil.
func Encode(w io.Writer, m image.Image, o *Options) error {
	bounds := m.Bounds()
	if bounds.Dx() > maxSide || bounds.Dy() > maxSide {
		return errors.New("gif: image is too large to encode")
	}
	options := Options{}
	if o != nil {
		options = *o
	}
	frame := *options.reduce(m)
	frame.Rect = bounds.Sub(bounds.Min)
	config := image.Config{ColorModel: frame.Palette, Width: bounds.Dx(), Height: bounds.Dy()}
	return EncodeAll(w, &GIF{Image: []*image.Paletted{&frame}, Delay: []int{0}, Config: config})
}

func (o Options) reduce(m image.Image) *image.Paletted {
	if o.NumColors < 1 || o.NumColors > 256 {
		o.NumColors = 256
	}
	colors, ok := m.ColorModel().(color.Palette)
	switch paletted, _ := m.(*image.Paletted); {
	case ok && len(colors) <= o.NumColors && paletted != nil:
		return paletted
	case ok && len(colors) <= o.NumColors:
		o.Drawer = draw.Src
	case o.Quantizer != nil:
		colors = o.Quantizer.Quantize(make(color.Palette, 0, o.NumColors), m)
	default:
		colors = palette.Plan9[:o.NumColors]
	}
	if o.Drawer == nil {
		o.Drawer = draw.FloydSteinberg
	}
	frame := image.NewPaletted(m.Bounds(), colors)
	o.Drawer.Draw(frame, frame.Rect, m, frame.Rect.Min)
	return frame
}

// A colorTable is a palette as the file stores it.
type colorTable struct {
	bytes       []byte // padded to 2<<size colours
	size        byte
	transparent int // the first colour with no alpha, or -1
}

func newColorTable(colors color.Palette) (colorTable, error) {
	if len(colors) > 256 {
		return colorTable{}, errors.New("gif: cannot encode color table with more than 256 entries")
	}
	t := colorTable{size: byte(bits.Len(uint(max(len(colors), 2)-1)) - 1), transparent: -1}
	t.bytes = make([]byte, 6<<t.size)
	for i, c := range slices.Backward(colors) {
		if c == nil {
			return colorTable{}, errors.New("gif: cannot encode color table with nil entries")
		}
		r, g, b, a := c.RGBA()
		if t.bytes[3*i], t.bytes[3*i+1], t.bytes[3*i+2] = byte(r>>8), byte(g>>8), byte(b>>8); a == 0 {
			t.transparent = i
		}
	}
	return t, nil
}

// serves reports whether t shows the first n colours of local, whose transparent one may be anything.
func (t colorTable) serves(local colorTable, n int) bool {
	if 3*n > len(t.bytes) {
		return false
	}
	for i := range n {
		if i != local.transparent && !bytes.Equal(t.bytes[3*i:][:3], local.bytes[3*i:][:3]) {
			return false
		}
	}
	return true
}

type encoder struct {
	out        []byte
	canvas     image.Point
	global     colorTable
	compressor lzw.Writer
	compressed bytes.Buffer
}

func (e *encoder) put(data ...byte) { e.out = append(e.out, data...) }

func (e *encoder) putWords(words ...int) {
	for _, v := range words {
		e.put(byte(v), byte(v>>8))
	}
}

// EncodeAll writes an animation. A frame whose palette agrees with the global one gets none of its own.
// Of a palette's colours, the first with no alpha is transparent and the others are opaque.
func EncodeAll(w io.Writer, g *GIF) error {
	switch {
	case len(g.Image) == 0:
		return errors.New("gif: must provide at least one image")
	case len(g.Delay) != len(g.Image):
		return errors.New("gif: mismatched image and delay lengths")
	case g.Disposal != nil && len(g.Disposal) != len(g.Image):
		return errors.New("gif: mismatched image and disposal lengths")
	}
	e := new(encoder)
	err := e.putHeader(g)
	for i := 0; i < len(g.Image) && err == nil; i++ {
		var disposal byte
		if g.Disposal != nil {
			disposal = g.Disposal[i]
		}
		if err = e.putFrame(g.Image[i], g.Delay[i], disposal); err == nil {
			if i == len(g.Image)-1 {
				e.put(trailerBlock)
			}
			_, err = w.Write(e.out)
			e.out = e.out[:0]
		}
	}
	if buffered, ok := w.(interface {
		io.ByteWriter
		Flush() error
	}); ok && err == nil {
		return buffered.Flush()
	}
	return err
}

func (e *encoder) putHeader(g *GIF) (err error) {
	colors, ok := g.Config.ColorModel.(color.Palette)
	if !ok && g.Config.ColorModel != nil {
		return errors.New("gif: GIF color model must be a color.Palette")
	}
	if e.canvas = image.Pt(g.Config.Width, g.Config.Height); !ok && e.canvas == (image.Point{}) {
		e.canvas = g.Image[0].Rect.Max
	}
	if max(e.canvas.X, e.canvas.Y) > maxSide {
		return errors.New("gif: image is too large to encode")
	}
	e.put([]byte("GIF89a")...)
	if e.putWords(e.canvas.X, e.canvas.Y); len(colors) == 0 {
		e.put(0, 0, 0)
	} else {
		e.global, err = newColorTable(colors)
		e.put(hasPalette|e.global.size, g.BackgroundIndex, 0)
		e.put(e.global.bytes...)
	}
	if len(g.Image) > 1 && g.LoopCount >= 0 {
		e.put(extensionBlock, applicationLabel, byte(len(loopApplication)))
		e.put([]byte(loopApplication)...)
		e.put(3, 1, byte(g.LoopCount), byte(g.LoopCount>>8), 0)
	}
	return err
}

func (e *encoder) putFrame(frame *image.Paletted, delay int, disposal byte) error {
	r := frame.Rect
	switch {
	case len(frame.Palette) == 0:
		return errors.New("gif: cannot encode image block with empty palette")
	case min(r.Min.X, r.Min.Y) < 0 || max(r.Max.X, r.Max.Y) > maxSide:
		return errors.New("gif: image block is too large to encode")
	case !r.In(image.Rectangle{Max: e.canvas}):
		return errors.New("gif: image block is out of bounds")
	}
	table, err := newColorTable(frame.Palette)
	if err != nil {
		return err
	}
	flags := disposal << 2
	if table.transparent >= 0 {
		flags |= hasTransparency
	}
	if flags != 0 || delay > 0 {
		e.put(extensionBlock, controlLabel, 4, flags, byte(delay), byte(delay>>8), byte(max(table.transparent, 0)), 0)
	}
	e.put(imageBlock)
	if e.putWords(r.Min.X, r.Min.Y, r.Dx(), r.Dy()); e.global.serves(table, len(frame.Palette)) {
		e.put(0)
	} else {
		e.put(hasPalette | table.size)
		e.put(table.bytes...)
	}
	return e.putPixels(frame, max(table.size+1, 2))
}

func (e *encoder) putPixels(frame *image.Paletted, literalWidth byte) error {
	e.compressed.Reset()
	e.compressor.Reset(&e.compressed, lzw.LSB, int(literalWidth))
	for y := 0; y < frame.Rect.Dy() && frame.Rect.Dx() > 0; y++ {
		e.compressor.Write(frame.Pix[y*frame.Stride:][:frame.Rect.Dx()]) // Close repeats any error
	}
	err := e.compressor.Close()
	e.put(literalWidth)
	for block := range slices.Chunk(e.compressed.Bytes(), 255) {
		e.put(byte(len(block)))
		e.put(block...)
	}
	e.put(0)
	return err
}
