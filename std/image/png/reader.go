// Package png reads and writes PNG images, of every colour type and depth.
//
// An image whose pixels would take more than 4 GiB is refused. For a lower limit, call [DecodeConfig] first.
package png

import (
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"io"
	"math"
)

// A FormatError reports input that is not a valid PNG file.
type FormatError string

// Error gives the cause.
func (e FormatError) Error() string { return "png: invalid format: " + string(e) }

// An UnsupportedError reports a file that is valid but beyond this package.
type UnsupportedError string

// Error names the feature.
func (e UnsupportedError) Error() string { return "png: unsupported feature: " + string(e) }

const (
	signature     = "\x89PNG\r\n\x1a\n"
	maxImageBytes = min(1<<32, math.MaxInt)
	errOrder      = FormatError("chunk out of order")
	errShortData  = FormatError("not enough pixel data")
)

// The colour types.
const (
	grayType      = 0
	rgbType       = 2
	indexedType   = 3
	grayAlphaType = 4
	rgbaType      = 6
)

// A pixelFormat is how a file stores a pixel.
type pixelFormat struct{ colorType, depth int }

func (f pixelFormat) channels() int { return [...]int{1, 0, 3, 1, 2, 0, 4}[f.colorType] }

func (f pixelFormat) rowSize(width int) int { return (width*f.channels()*f.depth + 7) / 8 }

func (f pixelFormat) valid() bool {
	if f.colorType > rgbaType || f.channels() == 0 {
		return false
	}
	return f.depth == 8 || f.depth == 16 && f.colorType != indexedType || f.channels() == 1 && (f.depth == 1 || f.depth == 2 || f.depth == 4)
}

type decoder struct {
	source io.Reader
	chunk  string
	left   int64 // of the chunk's data
	crc    uint32
	buffer [4096]byte
	unread []byte // of the compressed data

	pixelFormat
	width, height int
	interlaced    bool
	palette       color.Palette // its capacity is 256, filled with black
	hasAlphaChunk bool
	key           []byte // the samples of the one transparent colour, 16 bits each
	image         image.Image
}

func init() { image.RegisterFormat("png", signature, Decode, DecodeConfig) }

// Decode reads an image. Its type is the one of package image that holds the file's pixels exactly.
func Decode(r io.Reader) (image.Image, error) {
	d := &decoder{source: r}
	if err := d.readChunks(false); err != nil {
		return nil, err
	}
	return d.image, nil
}

// DecodeConfig reads only the size and the colour model.
func DecodeConfig(r io.Reader) (image.Config, error) {
	d := &decoder{source: r}
	if err := d.readChunks(true); err != nil {
		return image.Config{}, err
	}
	d.key = nil
	empty, _ := d.newImage(image.Rectangle{})
	return image.Config{ColorModel: empty.ColorModel(), Width: d.width, Height: d.height}, nil
}

func (d *decoder) readFull(p []byte) error {
	_, err := io.ReadFull(d.source, p)
	if err == io.EOF {
		return io.ErrUnexpectedEOF
	}
	return err
}

func (d *decoder) openChunk() error {
	header := d.buffer[:8]
	if err := d.readFull(header); err != nil {
		return err
	}
	d.chunk, d.left, d.crc = string(header[4:]), int64(binary.BigEndian.Uint32(header)), crc32.ChecksumIEEE(header[4:])
	if d.left > math.MaxInt32 {
		return FormatError(fmt.Sprintf("Bad chunk length: %d", d.left))
	}
	return nil
}

// readData returns as much of the chunk as the buffer holds.
func (d *decoder) readData() ([]byte, error) {
	data := d.buffer[:min(d.left, int64(len(d.buffer)))]
	if err := d.readFull(data); err != nil {
		return nil, err
	}
	d.left, d.crc = d.left-int64(len(data)), crc32.Update(d.crc, crc32.IEEETable, data)
	return data, nil
}

func (d *decoder) closeChunk() (err error) {
	for d.left > 0 && err == nil {
		_, err = d.readData()
	}
	if err == nil {
		err = d.readFull(d.buffer[:4])
	}
	if err == nil && binary.BigEndian.Uint32(d.buffer[:]) != d.crc {
		return FormatError("invalid checksum")
	}
	return err
}

func (d *decoder) readChunks(configOnly bool) error {
	if err := d.readFull(d.buffer[:len(signature)]); err != nil {
		return err
	} else if string(d.buffer[:len(signature)]) != signature {
		return FormatError("not a PNG file")
	}
	for d.chunk != "IEND" {
		if err := d.openChunk(); err != nil {
			return err
		}
		var err error
		switch ready := d.width > 0 && (d.colorType != indexedType || d.palette != nil); {
		case d.chunk == "IDAT" && !ready || d.chunk == "IEND" && d.image == nil:
			err = errOrder
		case d.chunk == "IEND" && d.left > 0:
			err = FormatError("bad IEND length")
		case d.chunk == "IDAT" && configOnly:
			return nil
		case d.chunk == "IDAT" && d.image == nil:
			err = d.readImage()
		case d.chunk == "IHDR" || d.chunk == "PLTE" || d.chunk == "tRNS":
			err = d.readDescription()
		}
		if err == nil {
			err = d.closeChunk()
		}
		if err != nil || configOnly && d.width > 0 && (d.colorType != indexedType || d.hasAlphaChunk) {
			return err
		}
	}
	return nil
}

func (d *decoder) readDescription() error {
	data, err := d.readData()
	switch {
	case err != nil:
		return err
	case (d.chunk == "IHDR") != (d.width == 0) || d.image != nil || d.hasAlphaChunk:
		return errOrder
	case d.chunk == "IHDR":
		return d.parseHeader(data)
	case d.chunk == "PLTE":
		return d.parsePalette(data)
	}
	d.hasAlphaChunk = true
	return d.parseTransparency(data)
}

func (d *decoder) parseHeader(data []byte) error {
	if len(data) != 13 {
		return FormatError("bad IHDR length")
	}
	d.width, d.height = int(int32(binary.BigEndian.Uint32(data))), int(int32(binary.BigEndian.Uint32(data[4:])))
	d.pixelFormat, d.interlaced = pixelFormat{colorType: int(data[9]), depth: int(data[8])}, data[12] == 1
	switch {
	case data[10] != 0:
		return UnsupportedError("compression method")
	case data[11] != 0:
		return UnsupportedError("filter method")
	case data[12] > 1:
		return FormatError("invalid interlace method")
	case d.width <= 0 || d.height <= 0:
		return FormatError("non-positive dimension")
	case d.width > math.MaxInt/8/d.height:
		return UnsupportedError("dimension overflow")
	case !d.valid():
		return UnsupportedError(fmt.Sprintf("bit depth %d, color type %d", d.depth, d.colorType))
	}
	return nil
}

func (d *decoder) parsePalette(data []byte) error {
	count := len(data) / 3
	switch {
	case d.palette != nil:
		return errOrder
	case len(data)%3 != 0 || count == 0 || count > 1<<min(d.depth, 8):
		return FormatError("bad PLTE length")
	case d.colorType == grayType || d.colorType == grayAlphaType:
		return FormatError("PLTE, color type mismatch")
	}
	var padded [3 * 256]byte
	copy(padded[:], data)
	all := make(color.Palette, 256)
	for i := range all {
		all[i] = color.RGBA{R: padded[3*i], G: padded[3*i+1], B: padded[3*i+2], A: 0xff}
	}
	d.palette = all[:count]
	return nil
}

func (d *decoder) parseTransparency(data []byte) error {
	switch indexed := d.colorType == indexedType; {
	case d.colorType >= grayAlphaType:
		return FormatError("tRNS, color type mismatch")
	case indexed && d.palette == nil:
		return errOrder
	case indexed && len(data) > 256 || !indexed && len(data) != 2*d.channels():
		return FormatError("bad tRNS length")
	case !indexed:
		d.key = append(d.key, data...)
		return nil
	}
	d.palette = d.palette[:max(len(d.palette), len(data))]
	for i, alpha := range data {
		c := color.NRGBA(d.palette[i].(color.RGBA))
		c.A = alpha
		d.palette[i] = c
	}
	return nil
}

// compressedData reads consecutive IDAT chunks as one stream.
type compressedData struct{ *decoder }

func (d compressedData) Read(p []byte) (n int, err error) {
	for len(d.unread) == 0 && err == nil {
		if d.left > 0 {
			d.unread, err = d.readData()
		} else if err = d.closeChunk(); err == nil {
			if err = d.openChunk(); err == nil && d.chunk != "IDAT" {
				err = errShortData
			}
		}
	}
	n = copy(p, d.unread)
	d.unread = d.unread[n:]
	return n, err
}

func (d *decoder) readImage() error {
	if d.width*d.height > maxImageBytes/d.pixelSize() {
		return UnsupportedError("image larger than 4 GiB")
	}
	rows, err := zlib.NewReader(compressedData{d})
	if err != nil {
		return err
	}
	var pix []byte
	d.image, pix = d.newImage(image.Rect(0, 0, d.width, d.height))
	passes := adam7[:]
	if !d.interlaced {
		passes = []pass{{0, 0, 1, 1}}
	}
	for _, p := range passes {
		if err := d.readPass(rows, p, pix); err == io.EOF || err == io.ErrUnexpectedEOF {
			return errShortData
		} else if err != nil {
			return err
		}
	}
	// Reaching the end of the stream verifies its checksum.
	if _, err := io.ReadFull(rows, make([]byte, 1)); err == nil {
		return FormatError("too much pixel data")
	} else if err != io.EOF {
		return FormatError(err.Error())
	}
	return nil
}
