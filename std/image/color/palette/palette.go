// Package palette holds two well-known palettes.
package palette

import "image/color"

// Plan9 is the 256 colours of the Plan 9 system: a 4×4×4 cube with four shades in each cell.
// It has 16 greys, and suits photographs better than [WebSafe].
var Plan9 = plan9()

// WebSafe is the 216 colours of the 6×6×6 cube that early web browsers used.
var WebSafe = webSafe()

func plan9() []color.Color {
	colors := make([]color.Color, 256)
	for i := range colors {
		// Each row of 16 is rotated so that the greys lie on the diagonal.
		red, shade := i>>6, i>>4&3
		cell := (i + red - shade) & 15
		green, blue := cell>>2, cell&3
		strongest := max(red, green, blue)
		level := func(channel int) uint8 {
			if strongest == 0 {
				return uint8(17 * shade)
			}
			return uint8(17 * (4*strongest + shade) * channel / strongest)
		}
		colors[i] = color.RGBA{level(red), level(green), level(blue), 0xff}
	}
	return colors
}

func webSafe() []color.Color {
	colors := make([]color.Color, 216)
	for i := range uint8(len(colors)) {
		colors[i] = color.RGBA{i / 36 * 0x33, i / 6 % 6 * 0x33, i % 6 * 0x33, 0xff}
	}
	return colors
}
