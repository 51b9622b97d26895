// Package gif reads and writes GIF images and animations.
//
// Frames are given as the file stores them: each covers a part of the canvas, has its own palette, and says
// what becomes of that part afterwards. A frame is at most 65,535 pixels each way and must lie within the
// canvas. Memory grows only with the pixels that a file really holds, at most about 2,700 for each byte.
package gif

import (
	"bufio"
	"compress/lzw"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"slices"
)

// What a viewer does with a frame's rectangle before it draws the next frame. Zero leaves that open.
const (
	DisposalNone       = 0x01 // keep it
	DisposalBackground = 0x02 // clear it to the background
	DisposalPrevious   = 0x03 // restore what was there before
)

// A GIF is an animation.
type GIF struct {
	Image []*image.Paletted // the frames
	Delay []int             // how long each is shown, in hundredths of a second
	// LoopCount is how often the animation repeats after its first showing: 0 is for ever, and -1 never.
	LoopCount int
	// Disposal has a method for each frame. To [EncodeAll], nil means all zero.
	Disposal []byte
	// Config is the size of the canvas, and the global palette if there is one.
	// To [EncodeAll], zero means a canvas that just holds the first frame.
	Config image.Config
	// BackgroundIndex selects the background from the global palette.
	BackgroundIndex byte
}

// The bytes that introduce blocks and extensions, and the flags of descriptors.
const (
	extensionBlock, imageBlock, trailerBlock = '!', ',', ';'

	textLabel, controlLabel, commentLabel, applicationLabel = 0x01, 0xf9, 0xfe, 0xff

	hasPalette, interlaced, hasTransparency = 0x80, 0x40, 0x01

	loopApplication = "NETSCAPE2.0"
)

var (
	errTooLittle = errors.New("gif: not enough image data")
	errTooMuch   = errors.New("gif: too much image data")
)

func init() { image.RegisterFormat("gif", "GIF8?a", Decode, DecodeConfig) }

// Decode returns the first frame, as an [*image.Paletted].
func Decode(r io.Reader) (image.Image, error) {
	g, err := decode(r, 1)
	if err != nil {
		return nil, err
	}
	return g.Image[0], nil
}

// DecodeAll returns every frame, with its timing.
func DecodeAll(r io.Reader) (*GIF, error) { return decode(r, -1) }

// DecodeConfig returns the size of the canvas and the global palette.
func DecodeConfig(r io.Reader) (image.Config, error) {
	g, err := decode(r, 0)
	if err != nil {
		return image.Config{}, err
	}
	return g.Config, nil
}

type source interface {
	io.Reader
	io.ByteReader
}

type decoder struct {
	GIF
	source  source
	err     error // of the source; it sticks
	buffer  [3 * 256]byte
	global  color.Palette
	control [4]byte // the graphic control extension for the next frame

	expander  lzw.Reader
	data      []byte // the rest of a sub-block
	dataEnded bool
}

// decode stops after a number of frames, unless that is negative.
func decode(r io.Reader, frames int) (*GIF, error) {
	d := &decoder{GIF: GIF{LoopCount: -1}}
	if d.source, _ = r.(source); d.source == nil {
		d.source = bufio.NewReader(r)
	}
	err := d.readHeader()
	for err == nil && len(d.Image) != frames {
		switch kind := d.read(1)[0]; {
		case d.err != nil:
			err = d.failure("frames")
		case kind == extensionBlock:
			err = d.readExtension()
		case kind == imageBlock:
			err = d.readFrame()
		case kind != trailerBlock:
			err = fmt.Errorf("gif: unknown block type: 0x%.2x", kind)
		case len(d.Image) == 0:
			err = errors.New("gif: missing image data")
		default:
			frames = len(d.Image)
		}
	}
	if err != nil {
		return nil, err
	}
	return new(d.GIF), nil
}

// read returns n bytes that are valid until the next call. They are zero after an error.
func (d *decoder) read(n int) []byte {
	if d.err == nil {
		if _, d.err = io.ReadFull(d.source, d.buffer[:n]); d.err == io.EOF {
			d.err = io.ErrUnexpectedEOF
		}
	}
	if d.err != nil {
		clear(d.buffer[:n])
	}
	return d.buffer[:n]
}

func (d *decoder) failure(part string) error {
	if d.err == nil {
		return nil
	}
	return fmt.Errorf("gif: reading %s: %w", part, d.err)
}

func word(b []byte) int { return int(b[0]) | int(b[1])<<8 }

func (d *decoder) readHeader() error {
	header := [13]byte(d.read(13))
	if version := string(header[:6]); d.err != nil {
		return d.failure("header")
	} else if version != "GIF87a" && version != "GIF89a" {
		return fmt.Errorf("gif: can't recognize format %q", version)
	}
	if header[10]&hasPalette != 0 {
		d.global, d.BackgroundIndex = d.readPalette(header[10]), header[11]
	}
	d.Config = image.Config{ColorModel: d.global, Width: word(header[6:]), Height: word(header[8:])}
	return d.failure("color table")
}

func (d *decoder) readPalette(flags byte) color.Palette {
	palette := make(color.Palette, 0, 2<<(flags&7))
	for c := range slices.Chunk(d.read(3*cap(palette)), 3) {
		palette = append(palette, color.RGBA{R: c[0], G: c[1], B: c[2], A: 0xff})
	}
	return palette
}

// subBlock returns the next piece of an extension or of image data, or nothing at the end.
func (d *decoder) subBlock() []byte {
	if d.dataEnded {
		return nil
	}
	data := d.read(int(d.read(1)[0]))
	if d.dataEnded = len(data) == 0 || d.err != nil; d.dataEnded {
		return nil
	}
	return data
}

func (d *decoder) skipSubBlocks() {
	for d.subBlock() != nil {
	}
	d.data, d.dataEnded = nil, false
}

func (d *decoder) readExtension() error {
	switch label := d.read(1)[0]; label {
	case controlLabel:
		if data := d.subBlock(); copy(d.control[:], data) != len(data) || data != nil && len(data) < len(d.control) {
			return fmt.Errorf("gif: invalid graphic control extension block size: %d", len(data))
		}
	case applicationLabel:
		if string(d.subBlock()) == loopApplication {
			if data := d.subBlock(); len(data) == 3 && data[0] == 1 {
				d.LoopCount = word(data[1:])
			}
		}
	case textLabel:
		clear(d.control[:]) // it was meant for the text
	case commentLabel:
	default:
		if d.err == nil {
			return fmt.Errorf("gif: unknown extension 0x%.2x", label)
		}
	}
	d.skipSubBlocks()
	return d.failure("extension")
}

func (d *decoder) readFrame() error {
	descriptor := [9]byte(d.read(9))
	corner, flags := image.Pt(word(descriptor[0:]), word(descriptor[2:])), descriptor[8]
	width, height := word(descriptor[4:]), word(descriptor[6:])
	frame := &image.Paletted{Stride: width, Rect: image.Rect(0, 0, width, height).Add(corner), Palette: d.global}
	if frame.Rect.Max.X > d.Config.Width || frame.Rect.Max.Y > d.Config.Height {
		return errors.New("gif: frame bounds larger than image bounds")
	}
	if flags&hasPalette != 0 {
		frame.Palette = d.readPalette(flags)
	}
	if d.err != nil {
		return d.failure("image descriptor")
	} else if frame.Palette == nil {
		return errors.New("gif: no color table")
	}
	if d.control[0]&hasTransparency != 0 {
		// Browsers accept a transparent index beyond the palette, and files rely on it.
		index := int(d.control[3])
		frame.Palette = slices.Clone(frame.Palette)
		for len(frame.Palette) <= index {
			frame.Palette = append(frame.Palette, color.RGBA{})
		}
		frame.Palette[index] = color.RGBA{}
	}
	var err error
	if frame.Pix, err = d.readPixels(width * height); err != nil {
		return err
	} else if len(frame.Pix) > 0 && int(slices.Max(frame.Pix)) >= len(frame.Palette) {
		return errors.New("gif: invalid pixel value")
	}
	if flags&interlaced != 0 {
		frame.Pix = deinterlace(frame.Pix, width, height)
	}
	d.Image, d.Delay = append(d.Image, frame), append(d.Delay, word(d.control[1:]))
	d.Disposal = append(d.Disposal, d.control[0]>>2&7)
	clear(d.control[:])
	return nil
}

// imageData reads the sub-blocks of a frame as one stream.
type imageData struct{ *decoder }

func (d imageData) ReadByte() (byte, error) {
	if len(d.data) == 0 {
		if d.data = d.subBlock(); d.data == nil {
			return 0, io.EOF
		}
	}
	c := d.data[0]
	d.data = d.data[1:]
	return c, nil
}

func (d imageData) Read(p []byte) (n int, err error) {
	if len(p) > 0 {
		if p[0], err = d.ReadByte(); err == nil {
			n = 1
		}
	}
	return n, err
}

func (d *decoder) readPixels(count int) ([]byte, error) {
	literalWidth := int(d.read(1)[0])
	if d.err != nil {
		return nil, d.failure("image data")
	} else if literalWidth < 2 || literalWidth > 8 {
		return nil, fmt.Errorf("gif: pixel size in decode out of range: %d", literalWidth)
	}
	d.expander.Reset(imageData{d}, lzw.LSB, literalWidth)
	pixels := []byte{}
	var err error
	for len(pixels) < count && err == nil {
		longer := make([]byte, min(count, max(1<<20, 4*len(pixels))))
		_, err = io.ReadFull(&d.expander, longer[copy(longer, pixels):])
		pixels = longer
	}
	complete := err == nil
	if complete {
		if _, err = d.expander.Read(make([]byte, 1)); err == nil {
			return nil, errTooMuch
		}
	}
	if err != io.EOF && err != io.ErrUnexpectedEOF { // the end code is often missing
		return nil, fmt.Errorf("gif: reading image data: %w", err)
	} else if !complete {
		return nil, errTooLittle
	}
	d.skipSubBlocks()
	return pixels, d.failure("image data")
}

func deinterlace(stored []byte, width, height int) []byte {
	ordered := make([]byte, len(stored))
	for _, pass := range [...]struct{ first, step int }{{0, 8}, {4, 8}, {2, 4}, {1, 2}} {
		for y := pass.first; y < height; y += pass.step {
			stored = stored[copy(ordered[y*width:], stored[:width]):]
		}
	}
	return ordered
}
