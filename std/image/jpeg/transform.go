package jpeg

// A block is 8×8 samples or coefficients, by rows.
type block [64]int32

// zigzag gives the place in a block of each coefficient, in the order of the file.
var zigzag = [64]uint8{
	0, 1, 8, 16, 9, 2, 3, 10, 17, 24, 32, 25, 18, 11, 4, 5, 12, 19, 26, 33, 40, 48, 41, 34, 27, 20, 13, 6, 7, 14, 21, 28,
	35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23, 30, 37, 44, 51, 58, 59, 52, 45, 38, 31, 39, 46, 53, 60, 61, 54, 47, 55, 62, 63,
}

// cosK is cos(Kπ/16)/2 with cosBits of fraction.
const (
	cosBits                                  = 20
	cos1, cos2, cos3, cos4, cos5, cos6, cos7 = 514214, 484379, 435930, 370728, 291279, 200636, 102284

	extraBits = 8 // kept between the two passes of a transform
)

// oddPart multiplies by the odd rows of the cosine matrix. They are symmetric, so it serves both directions.
func oddPart(a, b, c, d int64) (_, _, _, _ int64) {
	return a*cos1 + b*cos3 + c*cos5 + d*cos7, a*cos3 - b*cos7 - c*cos1 - d*cos5,
		a*cos5 - b*cos1 + c*cos7 + d*cos3, a*cos7 - b*cos5 + c*cos3 - d*cos1
}

// inversePass transforms each row of in to a column of out.
func inversePass(out, in *block, shift uint) {
	half := int64(1) << shift >> 1
	shift &= 63
	for i := range 8 {
		f, column := (*[8]int32)(in[8*i:]), (*[57]int32)(out[i:])
		if f[1]|f[2]|f[3]|f[4]|f[5]|f[6]|f[7] == 0 {
			flat := int32((int64(f[0])*cos4 + half) >> shift)
			column[0], column[8], column[16], column[24] = flat, flat, flat, flat
			column[32], column[40], column[48], column[56] = flat, flat, flat, flat
			continue
		}
		sum, difference := int64(f[0]+f[4])*cos4+half, int64(f[0]-f[4])*cos4+half
		outer, inner := int64(f[2])*cos2+int64(f[6])*cos6, int64(f[2])*cos6-int64(f[6])*cos2
		o0, o1, o2, o3 := oddPart(int64(f[1]), int64(f[3]), int64(f[5]), int64(f[7]))
		column[0], column[56] = int32((sum+outer+o0)>>shift), int32((sum+outer-o0)>>shift)
		column[8], column[48] = int32((difference+inner+o1)>>shift), int32((difference+inner-o1)>>shift)
		column[16], column[40] = int32((difference-inner+o2)>>shift), int32((difference-inner-o2)>>shift)
		column[24], column[32] = int32((sum-outer+o3)>>shift), int32((sum-outer-o3)>>shift)
	}
}

// inverse turns coefficients into samples around zero.
func (b *block) inverse() {
	var turned block
	inversePass(&turned, b, cosBits-extraBits)
	inversePass(b, &turned, cosBits+extraBits)
}

// forwardPass transforms each row of in to a column of out.
func forwardPass(out, in *block, shift uint) {
	half := int64(1) << shift >> 1
	round := func(v int64) int32 { return int32((v + half) >> (shift & 63)) }
	for i := range 8 {
		s, column := (*[8]int32)(in[8*i:]), (*[57]int32)(out[i:])
		e0, e1, e2, e3 := int64(s[0]+s[7]), int64(s[1]+s[6]), int64(s[2]+s[5]), int64(s[3]+s[4])
		column[0], column[32] = round((e0+e1+e2+e3)*cos4), round((e0-e1-e2+e3)*cos4)
		column[16], column[48] = round((e0-e3)*cos2+(e1-e2)*cos6), round((e0-e3)*cos6-(e1-e2)*cos2)
		o0, o1, o2, o3 := oddPart(int64(s[0]-s[7]), int64(s[1]-s[6]), int64(s[2]-s[5]), int64(s[3]-s[4]))
		column[8], column[24], column[40], column[56] = round(o0), round(o1), round(o2), round(o3)
	}
}

// forward turns samples around zero into coefficients with extraBits of fraction.
func (b *block) forward() {
	var turned block
	forwardPass(&turned, b, cosBits-extraBits)
	forwardPass(b, &turned, cosBits)
}
