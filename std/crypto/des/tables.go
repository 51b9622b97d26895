package des

import (
	"math/bits"
	"sync"
)

// The tables of FIPS 46-3: PC-1, PC-2, P, and the S-boxes with a hexadecimal digit for each entry of their four rows.
var (
	keyChoice1 = [56]byte{
		57, 49, 41, 33, 25, 17, 9, 1, 58, 50, 42, 34, 26, 18, 10, 2, 59, 51, 43, 35, 27, 19, 11, 3, 60, 52, 44, 36,
		63, 55, 47, 39, 31, 23, 15, 7, 62, 54, 46, 38, 30, 22, 14, 6, 61, 53, 45, 37, 29, 21, 13, 5, 28, 20, 12, 4,
	}
	keyChoice2 = [48]byte{
		14, 17, 11, 24, 1, 5, 3, 28, 15, 6, 21, 10, 23, 19, 12, 4, 26, 8, 16, 7, 27, 20, 13, 2,
		41, 52, 31, 37, 47, 55, 30, 40, 51, 45, 33, 48, 44, 49, 39, 56, 34, 53, 46, 42, 50, 36, 29, 32,
	}
	outputOrder = [32]byte{
		16, 7, 20, 21, 29, 12, 28, 17, 1, 15, 23, 26, 5, 18, 31, 10,
		2, 8, 24, 14, 32, 27, 3, 9, 19, 13, 30, 6, 22, 11, 4, 25,
	}
	boxRows = [8][4]uint64{
		{0xe4d12fb83a6c5907, 0x0f74e2d1a6cb9538, 0x41e8d62bfc973a50, 0xfc8249175b3ea06d},
		{0xf18e6b34972dc05a, 0x3d47f28ec01a69b5, 0x0e7ba4d158c6932f, 0xd8a13f42b67c05e9},
		{0xa09e63f51dc7b428, 0xd709346a285ecbf1, 0xd6498f30b12c5ae7, 0x1ad069874fe3b52c},
		{0x7de3069a1285bc4f, 0xd8b56f03472c1ae9, 0xa690cb7df13e5284, 0x3f06a1d8945bc72e},
		{0x2c417ab6853fd0e9, 0xeb2c47d150fa3986, 0x421bad78f9c5630e, 0xb8c71e2d6f09a453},
		{0xc1af92680d34e75b, 0xaf427c9561de0b38, 0x9ef528c3704a1db6, 0x432c95fabe17608d},
		{0x4b2ef08d3c975a61, 0xd0b7491ae35c2f86, 0x14bdc37eaf680592, 0x6bd814a7950fe23c},
		{0xd2846fb1a93e50c7, 0x1fd8a374c56b0e92, 0x7b419ce206adf358, 0x21e74a8dfc90356b},
	}
)

// A boxOutput is one of the four bits that an S-box yields.
type boxOutput struct {
	place uint32 // its bit in the result of f
	truth uint64 // its value for each input, rotated so that input 0 is at that place
}

type tables struct {
	initial, final [64]byte // the permutation IP and its inverse
	boxes          [8][4]boxOutput
}

var (
	derived    tables
	deriveOnce sync.Once
)

func derivedTables() *tables {
	deriveOnce.Do(derived.derive)
	return &derived
}

func (t *tables) derive() {
	for i := range t.initial {
		row, column := i/8, i%8
		position := 58 + 2*(row%4) - row/4 - 8*column
		t.initial[i], t.final[position-1] = byte(position), byte(i+1)
	}
	for i, source := range outputOrder {
		box, bit := (source-1)/4, (source-1)%4
		var truth uint64
		for input := range 64 {
			row, column := input>>4&2|input&1, input>>1&15
			truth |= boxRows[box][row] >> (63 - 4*column - int(bit)) & 1 << input
		}
		t.boxes[box][bit] = boxOutput{1 << (31 - i), bits.RotateLeft64(truth, 31-i)}
	}
}
