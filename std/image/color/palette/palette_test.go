package palette_test

import (
	"fmt"
	"image/color"
	"image/color/palette"
	"testing"
)

func Example() {
	fmt.Println(color.Palette(palette.WebSafe).Convert(color.RGBA{250, 100, 10, 255}))
	// Output: {255 102 0 255}
}

func TestPlan9(t *testing.T) {
	for i, want := range map[int]color.RGBA{0x11: {0x11, 0x11, 0x11, 0xff}, 23: {0, 0x4c, 0x99, 0xff}, 240: {0xff, 0, 0, 0xff}} {
		if palette.Plan9[i] != want {
			t.Errorf("colour %d is %v", i, palette.Plan9[i])
		}
	}
}
