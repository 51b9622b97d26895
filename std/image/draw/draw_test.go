package draw_test

import (
	"fmt"
	"image"
	"image/color"
	"image/color/palette"
	"image/draw"
	"math/rand/v2"
	"slices"
	"testing"
)

func ExampleDraw() {
	canvas := image.NewRGBA(image.Rect(0, 0, 1, 1))
	draw.Draw(canvas, canvas.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(canvas, canvas.Rect, image.NewUniform(color.NRGBA{255, 0, 0, 128}), image.Point{}, draw.Over)
	fmt.Println(canvas.At(0, 0))
	// Output: {255 127 127 255}
}

func noise(seed byte) *image.NRGBA {
	m := image.NewNRGBA(image.Rect(-5, -5, 70, 9))
	rand.NewChaCha8([32]byte{seed}).Read(m.Pix)
	return m
}

// plain hides all but the basic methods of an image.
type plain struct{ draw.Image }

func TestShortcutsAgreeWithTheGeneralWay(t *testing.T) {
	for _, src := range []image.Image{noise(1), image.NewUniform(color.RGBA{9, 8, 7, 99})} {
		for _, mask := range []image.Image{nil, noise(2)} {
			for _, op := range []draw.Op{draw.Over, draw.Src} {
				fast, slow := image.NewRGBA(noise(3).Rect), image.NewRGBA(noise(3).Rect)
				for _, dst := range []draw.Image{fast, plain{slow}} {
					draw.Draw(dst, fast.Rect, noise(3), fast.Rect.Min, draw.Src)
					draw.DrawMask(dst, fast.Rect, src, image.Pt(1, 2), mask, image.Pt(-3, 0), op)
				}
				if !slices.Equal(fast.Pix, slow.Pix) {
					t.Errorf("%T through %T with operator %d", src, mask, op)
				}
			}
		}
	}
}

func TestPaletteSearchFindsTheNearestColour(t *testing.T) {
	src := noise(4)
	for _, drawer := range []draw.Drawer{draw.Src, draw.FloydSteinberg} {
		fast, slow := image.NewPaletted(src.Rect, palette.Plan9), image.NewPaletted(src.Rect, palette.Plan9)
		drawer.Draw(fast, src.Rect, src, src.Rect.Min)
		drawer.Draw(plain{slow}, src.Rect, src, src.Rect.Min)
		if !slices.Equal(fast.Pix, slow.Pix) {
			t.Errorf("%T differs", drawer)
		}
	}
}
