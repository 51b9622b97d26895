//go:build tsgo

package gif_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"internal/mutation"
	"reflect"
	"testing"
)

var red, blue = color.RGBA{255, 0, 0, 255}, color.RGBA{0, 0, 255, 255}

func ExampleEncodeAll() {
	colors := color.Palette{red, blue}
	first, second := image.NewPaletted(image.Rect(0, 0, 8, 8), colors), image.NewPaletted(image.Rect(2, 2, 4, 4), colors)
	second.SetColorIndex(3, 3, 1)
	var file bytes.Buffer
	gif.EncodeAll(&file, &gif.GIF{Image: []*image.Paletted{first, second}, Delay: []int{50, 25}})
	animation, _ := gif.DecodeAll(&file)
	fmt.Println(animation.Delay, animation.Image[1].Rect)
	// Output: [50 25] (2,2)-(4,4)
}

func animation() (*gif.GIF, []byte) {
	global := color.Palette{red, blue}
	g := &gif.GIF{
		Delay: []int{300, 0, 0}, Disposal: []byte{gif.DisposalPrevious, 0, gif.DisposalBackground}, LoopCount: 7,
		Config: image.Config{ColorModel: global, Width: 9, Height: 9}, BackgroundIndex: 1,
	}
	for i, colors := range []color.Palette{global, {blue, red, red, blue}, {red, color.RGBA{}}} {
		frame := image.NewPaletted(image.Rect(i, i, 9, 8), colors)
		for j := range frame.Pix {
			frame.Pix[j] = byte(j * j / 3 % len(colors))
		}
		g.Image = append(g.Image, frame)
	}
	var file bytes.Buffer
	gif.EncodeAll(&file, g)
	return g, file.Bytes()
}

func TestAnimationSurvivesARoundTrip(t *testing.T) {
	want, file := animation()
	if got, err := gif.DecodeAll(bytes.NewReader(file)); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestInterlacedRows(t *testing.T) {
	column := image.NewPaletted(image.Rect(0, 0, 1, 5), color.Palette{red, red, red, red, red, red, red, red})
	copy(column.Pix, []byte{0, 4, 2, 1, 3})
	var file bytes.Buffer
	gif.Encode(&file, column, nil)
	file.Bytes()[13+3*8+9] |= 0x40
	if got, err := gif.Decode(&file); err != nil || string(got.(*image.Paletted).Pix) != "\x00\x01\x02\x03\x04" {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestWhateverDecodesCanBeEncoded(t *testing.T) {
	_, file := animation()
	for data := range mutation.Of(file, 2000) {
		if g, err := gif.DecodeAll(bytes.NewReader(data)); err == nil {
			if err := gif.EncodeAll(new(bytes.Buffer), g); err != nil {
				t.Fatalf("%x: %v", data, err)
			}
		}
	}
}
