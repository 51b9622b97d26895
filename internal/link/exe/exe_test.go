package exe_test

import (
	"fmt"

	"tsgo/internal/link/exe"
	"tsgo/internal/target"
)

func ExampleImage_Rebase() {
	image := &exe.Image{Target: target.DarwinARM64, File: []byte{0: 7, 8: 0x10, 15: 0}, Pointers: []int32{8}}
	image.Rebase(1 << 32)
	fmt.Printf("% x\n", image.File)
	// Output: 07 00 00 00 00 00 00 00 10 00 00 00 01 00 00 00
}
