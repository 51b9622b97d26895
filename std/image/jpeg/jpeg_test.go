//go:build tsgo

package jpeg

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"internal/mutation"
	"math"
	"testing"
)

func ExampleEncode() {
	var file bytes.Buffer
	Encode(&file, image.NewRGBA(image.Rect(0, 0, 30, 20)), &Options{Quality: 90})
	decoded, _ := Decode(&file)
	fmt.Printf("%T %v\n", decoded, decoded.Bounds())
	// Output: *image.YCbCr (0,0)-(30,20)
}

func TestTransformsMatchTheirDefinition(t *testing.T) {
	for k := range 64 {
		var b block
		b[k] = 800
		b.inverse()
		wave := func(frequency, at int) float64 {
			return math.Cos(float64((2*at+1)*frequency)*math.Pi/16) / math.Sqrt(float64(8-4*min(frequency, 1)))
		}
		for i, got := range b {
			if want := 800 * wave(k%8, i%8) * wave(k/8, i/8); math.Abs(float64(got)-want) > 0.51 {
				t.Fatalf("coefficient %d, sample %d: got %d, want %g", k, i, got, want)
			}
		}
		if b.forward(); math.Abs(float64(b[k])/(1<<extraBits)-800) > 4 {
			t.Fatalf("coefficient %d came back as %d", k, b[k])
		}
	}
}

func gradient() (*image.RGBA, []byte) {
	m := image.NewRGBA(image.Rect(0, 0, 21, 19))
	for i := range 21 * 19 {
		m.Set(i%21, i/21, color.RGBA{byte(i % 21 * 4), byte(i / 21 * 4), 99, 255})
	}
	var file bytes.Buffer
	Encode(&file, m, &Options{95})
	return m, file.Bytes()
}

func TestRoundTripIsClose(t *testing.T) {
	want, file := gradient()
	got, err := Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	for i := range 21 * 19 {
		a, b := color.RGBAModel.Convert(got.At(i%21, i/21)).(color.RGBA), want.RGBAAt(i%21, i/21)
		if a.R-b.R+8 > 16 || a.G-b.G+8 > 16 || a.B-b.B+8 > 16 {
			t.Fatalf("pixel %d is %v, not %v", i, a, b)
		}
	}
}

func TestDamagedInput(t *testing.T) {
	_, baseline := gradient()
	progressive := bytes.Replace(baseline, []byte{0xff, baselineFrame}, []byte{0xff, progressiveFrame}, 1)
	header, data, _ := bytes.Cut(progressive, []byte("\xff\xda\x00\x0c\x03\x01\x00\x02\x11\x03\x11\x00\x3f\x00"))
	progressive = fmt.Appendf(nil, "%s\xff\xda\x00\x08\x01\x01\x00\x01\x3f\x01%s\xff\xda\x00\x08\x01\x01\x00\x01\x09\x10%s",
		header, data[:len(data)-2], data)
	for _, sample := range [][]byte{baseline, progressive} {
		for data := range mutation.Of(sample, 2000) {
			config, err := DecodeConfig(bytes.NewReader(data))
			if err != nil || config.Width*config.Height > 1<<16 {
				continue
			}
			if m, err := Decode(bytes.NewReader(data)); err == nil {
				if m.At(config.Width-1, config.Height-1); m.Bounds().Size() != image.Pt(config.Width, config.Height) {
					t.Fatalf("%x gave %v", data, m.Bounds())
				}
			}
		}
	}
}

func TestHugeImageIsRefused(t *testing.T) {
	_, file := gradient()
	file = bytes.Replace(file, []byte{8, 0, 19, 0, 21}, []byte{8, 0xff, 0xff, 0xff, 0xff}, 1)
	if _, err := Decode(bytes.NewReader(file)); err != UnsupportedError("image larger than 4 GiB") {
		t.Error(err)
	}
}
