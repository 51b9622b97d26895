// Copying, clearing, comparing and searching are right at every size, alignment and overlap.
package main

import "bytes"

func fill(b []byte) {
	for i := range b {
		b[i] = byte(i*7+i>>8)%250 + 1
	}
}

func checkSize(size int) {
	buffer, want, original := make([]byte, size+200), make([]byte, size+200), make([]byte, size+200)
	fill(original)
	same := func(what string) {
		for i := range buffer {
			if buffer[i] != want[i] {
				println(what, "of", size, "bytes is wrong at", i)
				panic("mismatch")
			}
		}
	}
	offsets := []int{0, 1, 8, 31, 64, 100, 199}
	for _, to := range offsets {
		for _, from := range offsets {
			fill(buffer)
			fill(want)
			for i := range size {
				want[to+i] = original[from+i]
			}
			copy(buffer[to:to+size], buffer[from:])
			same("copy")
		}
		clear(buffer[to : to+size])
		for i := 0; i < size; i++ {
			want[to+i] &= byte(size >> 30)
		}
		same("clear")
	}

	a, b := original[3:3+size], buffer[:size]
	copy(b, a)
	if !bytes.Equal(a, b) || bytes.Compare(a, b) != 0 || bytes.Compare(a, original[3:]) != -1 || bytes.IndexByte(a, 255) != -1 {
		panic("equal slices differ")
	}
	buffer[size] = 255
	for i := size - 1; i >= 0; i -= 1 + size/300 {
		b[i] = 255
		if bytes.Equal(a, b) || bytes.Compare(a, b) != -1 || bytes.Compare(b, a) != 1 || bytes.IndexByte(b, 255) != i || bytes.Count(b, []byte{255}) != 1 {
			println("size", size, "position", i)
			panic("a difference was missed")
		}
		b[i] = a[i]
	}
}

func main() {
	for size := range 300 {
		checkSize(size)
	}
	for _, size := range []int{2047, 2048, 2049, 4096, 10001} {
		checkSize(size)
	}
	println(bytes.Count(make([]byte, 9000), []byte{0})) // want output: 9000
}
