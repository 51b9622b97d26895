package image_test

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"strings"
	"testing"
)

func ExampleRectangle_Intersect() {
	fmt.Println(image.Rect(0, 0, 4, 4).Intersect(image.Rect(2, 1, 9, 3)))
	// Output: (2,1)-(4,3)
}

func TestPixelsFollowTheModelAndAreShared(t *testing.T) {
	r, c := image.Rect(-2, -1, 3, 3), color.RGBA64{0x1234, 0x5678, 0x100, 0x9abc}
	for _, m := range []interface {
		draw.Image
		SubImage(image.Rectangle) image.Image
	}{
		image.NewRGBA(r), image.NewRGBA64(r), image.NewNRGBA(r), image.NewNRGBA64(r), image.NewAlpha(r), image.NewAlpha16(r),
		image.NewGray(r), image.NewGray16(r), image.NewCMYK(r), image.NewPaletted(r, color.Palette{color.White, c}),
	} {
		part := m.SubImage(image.Rect(1, 1, 9, 9))
		m.Set(2, 1, c)
		if got, want := part.At(2, 1), m.ColorModel().Convert(c); got != want || part.At(1, 1) == want {
			t.Errorf("%T: got %v, want %v", m, got, want)
		}
	}
}

func TestUnknownFormat(t *testing.T) {
	if _, _, err := image.Decode(strings.NewReader("plain text")); err != image.ErrFormat {
		t.Error(err)
	}
}
