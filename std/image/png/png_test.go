//go:build tsgo

package png

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"internal/mutation"
	"reflect"
	"testing"
)

func ExampleEncode() {
	var file bytes.Buffer
	Encode(&file, image.NewGray(image.Rect(0, 0, 3, 2)))
	decoded, _ := Decode(&file)
	fmt.Printf("%T %v\n", decoded, decoded.Bounds())
	// Output: *image.Gray (0,0)-(3,2)
}

func TestRoundTrip(t *testing.T) {
	r := image.Rect(0, 0, 99, 9)
	for _, want := range []draw.Image{
		image.NewGray(r), image.NewGray16(r), image.NewNRGBA(r), image.NewNRGBA64(r),
		image.NewPaletted(r, color.Palette{color.NRGBA{1, 2, 3, 4}, color.RGBA{200, 0, 0, 255}, color.RGBA{0, 99, 0, 255}}),
	} {
		for i := range 99 * 9 {
			want.Set(i%99, i/99, color.NRGBA64{uint16(i * i), uint16(i * 300), uint16(i), uint16(i * 70)})
		}
		var file bytes.Buffer
		Encode(&file, want)
		if got, err := Decode(&file); !reflect.DeepEqual(got, image.Image(want)) {
			t.Errorf("%T differs: %v", want, err)
		}
	}
}

// assemble makes a file with right checksums from a header, a tRNS chunk and raw rows.
func assemble(header, transparency, rows []byte) *bytes.Buffer {
	var file bytes.Buffer
	out := chunkWriter{w: &file}
	out.put([]byte(signature))
	out.chunk("IHDR", header)
	out.chunk("tRNS", transparency)
	compressor, _ := zlib.NewWriterLevel(&out, zlib.HuffmanOnly)
	compressor.Write(rows)
	compressor.Close()
	out.chunk("IEND", nil)
	return &file
}

func TestHugeImageIsRefused(t *testing.T) {
	_, err := Decode(assemble([]byte("\x00\x10\x00\x00\x00\x10\x00\x00\x08\x00\x00\x00\x00"), []byte{0, 0}, nil))
	if err != UnsupportedError("image larger than 4 GiB") {
		t.Error(err)
	}
}

func TestDamagedInput(t *testing.T) {
	// Two by two, two bits of grey, interlaced, with 3 as the transparent shade.
	sample := []byte("\x02\x02\x02\x00\x00\x00\x01" + "\x00\x03" + "\x00\x40\x01\x80\x04\xc0")
	build := func(b []byte) *bytes.Buffer {
		return assemble(append([]byte{0, 0, 0, b[0], 0, 0, 0}, b[1:7]...), b[7:9], b[9:])
	}
	m, err := Decode(build(sample))
	if err != nil || m.At(1, 0) != (color.NRGBA{170, 170, 170, 255}) || m.At(0, 1) != (color.NRGBA{255, 255, 255, 0}) {
		t.Fatal(m, err)
	}
	for data := range mutation.Of(sample, 500) {
		if len(data) >= 9 {
			if m, err := Decode(build(data)); err == nil && m.Bounds().Dx() != int(data[0]) {
				t.Fatalf("%x gave %v", data, m.Bounds())
			}
		}
	}
	for data := range mutation.Of(build(sample).Bytes(), 500) {
		if got, err := Decode(bytes.NewReader(data)); err == nil && !reflect.DeepEqual(got, m) {
			t.Fatalf("%x was accepted", data)
		}
	}
}
