package color_test

import (
	"fmt"
	"image/color"
	"testing"
)

func ExamplePalette_Index() {
	fmt.Println(color.Palette{color.Black, color.White}.Index(color.RGBA{200, 200, 90, 255}))
	// Output: 1
}

func TestModels(t *testing.T) {
	halfRed := color.RGBA{0x80, 0, 0, 0x80}
	for model, want := range map[color.Model]color.Color{
		color.NRGBAModel:   color.NRGBA{0xff, 0, 0, 0x80},
		color.RGBA64Model:  color.RGBA64{0x8080, 0, 0, 0x8080},
		color.GrayModel:    color.Gray{38},
		color.CMYKModel:    color.CMYK{0, 0xff, 0xff, 0x7f},
		color.NYCbCrAModel: color.NYCbCrA{color.YCbCr{76, 85, 255}, 0x80},
	} {
		if got := model.Convert(halfRed); got != want {
			t.Errorf("got %#v, want %#v", got, want)
		}
	}
}
