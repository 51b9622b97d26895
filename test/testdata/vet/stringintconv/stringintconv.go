package stringintconv

import "time"

type (
	text   string
	number int
	letter rune
	alias  = string
	count  = uint16
)

func conversions(i int, wide int64, u uint, p uintptr, n number, c count, small int8) {
	_ = string(i)
	_ = string(wide)
	_ = string(u + 1)
	_ = string(p)
	_ = string(n)
	_ = text(i)
	_ = text(n)
	_ = alias(c)
	_ = string(65)
	_ = string(small)
	_ = string(time.March)
	_ = (string)(i)

	_ = string(rune(i)) + string(byte(i)) + string('a') + string(letter(i)) + string([]byte{})
}

func generic[N ~int | ~rune, R rune | byte, S ~string](n N, r R, i int) {
	_ = string(n)
	_ = string(r)
	_ = S(i)
}
