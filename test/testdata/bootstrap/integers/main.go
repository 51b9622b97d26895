// Every operator and conversion on edge values of each integer type, folded into a checksum per type.
package main

type integer interface {
	~int8 | ~int16 | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~uint64
}

var sum uint32

func record[T integer](x T) {
	sum = sum*31 + uint32(uint64(x)>>32)
	sum = sum*31 + uint32(x)
}

func recordBool(b bool) {
	if b {
		sum++
	}
	sum *= 7
}

func edges[T integer]() (values []T) {
	for _, bit := range []uint{0, 1, 7, 8, 15, 16, 30, 31, 32, 33, 52, 53, 54, 62, 63} {
		power := uint64(1) << bit
		values = append(values, T(power), T(power-1), T(power+1), T(-power), T(-power-1), T(power*0x9e3779b9))
	}
	return values
}

func exercise[T integer](name string) {
	sum = 0
	seen := map[T]int{}
	for _, a := range edges[T]() {
		seen[a]++
		for _, x := range []T{-a, ^a, a << 3, a >> 3, a / 3, a % 5, a & 0x7f, T(int8(a)), T(uint16(a)), T(int32(a)), T(uint32(a))} {
			record(x)
		}
		record(int64(float64(a) / 4))
		record(int64(float32(a) / 4))
		for _, count := range []uint64{0, 1, 8, 31, 32, 33, 53, 63, 64, 1 << 60} {
			record(a << count)
			record(a >> count)
		}
		for _, b := range edges[T]() {
			for _, x := range [...]T{a + b, a - b, a * b, a & b, a | b, a ^ b, a &^ b, min(a, b), max(a, b)} {
				record(x)
				recordBool(x == a)
				recordBool(seen[x] > 0)
			}
			recordBool(a < b)
			if b != 0 {
				record(a / b)
				record(a % b)
			}
		}
	}
	println(name, sum, len(seen))
}

type weekday uint8

const (
	sunday weekday = iota * 2
	monday
	_
	wednesday
	huge    = 1 << 100
	third   = 1.0 / 3
	tenth32 = float32(0.1)
)

func main() {
	exercise[int8]("int8")
	exercise[int16]("int16")
	exercise[int32]("int32")
	exercise[int64]("int64")
	exercise[uint8]("uint8")
	exercise[uint16]("uint16")
	exercise[uint32]("uint32")
	exercise[uint64]("uint64")

	println(monday, wednesday, ^sunday, huge>>98, third*3 == 1, 7/2, int(7/2.0*2), 'a'+1, 0x1p4 == 16, 0b11+0o7+010)
	println(float64(tenth32) == 0.1, int64(float64(tenth32)*(1<<40)), 5e-324 > 0, uint64(1<<64-1), len("é\xff\u00e9\101"))
	n := 33
	var wide int64 = 1<<n + 1
	var narrow uint8 = 255 << (n - 32)
	println(wide, narrow, int32(1)<<n == 0, uint64(1<<n)>>1)
	for i := range uint8(2) {
		println(i - 1)
	}
}
