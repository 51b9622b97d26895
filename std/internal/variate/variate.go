// Package variate turns uniform random numbers into other distributions, for both versions of math/rand.
// Programs depend on the sequence that a seed gives, so even the order of the arithmetic is fixed.
package variate

import "math"

//go:generate go run maketables.go

// Uniform yields numbers in [0, 1).
type Uniform interface{ Float64() float64 }

// The normal and exponential distributions use the ziggurat method (Marsaglia and Tsang, 2000).
// The area under the density is covered by layers of equal area, and a point is drawn in one of them.
type layer struct {
	inside uint32  // a position below this is under the curve for certain
	scale  float32 // from a position to x
	height float32 // the density at the layer's outer edge
}

// Where the bottom layer gives way to the tail.
const (
	normalTail      = 3.442619855899
	exponentialTail = 7.69711747013104972
)

// Normal makes one attempt at a standard normal variate. It fails about once in a hundred.
func Normal[U Uniform](position int32, pick uint32, u U) (x float64, ok bool) {
	pick %= uint32(len(normalLayers))
	x = float64(position) * float64(normalLayers[pick].scale)
	switch {
	case uint32(max(int64(position), -int64(position))) < normalLayers[pick].inside:
		return x, true
	case pick > 0:
		return x, underCurve(normalLayers[pick-1:], u.Float64(), -0.5*x*x)
	}
	for {
		beyond := -math.Log(u.Float64()) * (1.0 / normalTail)
		if -2*math.Log(u.Float64()) >= beyond*beyond {
			return math.Copysign(normalTail+beyond, x), true
		}
	}
}

// Exponential makes one attempt at an exponential variate with mean 1.
func Exponential[U Uniform](position uint32, pick uint8, u U) (x float64, ok bool) {
	x = float64(position) * float64(exponentialLayers[pick].scale)
	switch {
	case position < exponentialLayers[pick].inside:
		return x, true
	case pick > 0:
		return x, underCurve(exponentialLayers[pick-1:], u.Float64(), -x)
	}
	return exponentialTail - math.Log(u.Float64()), true
}

// underCurve tests a point a fraction of the way up from layers[1] to layers[0].
func underCurve(layers []layer, fraction, logDensity float64) bool {
	top, bottom := layers[0].height, layers[1].height
	return bottom+float32(fraction)*(top-bottom) < float32(math.Exp(logDensity))
}

// Zipf samples k with a weight of (offset+k)^-exponent, by rejection-inversion (Hörmann and Derflinger, 1996).
type Zipf struct {
	exponent, offset float64
	power, root      float64 // 1-exponent and its reciprocal
	start, span      float64 // the range of the integral that is sampled
	squeeze          float64
}

// NewZipf describes the distribution over 0 to largest.
func NewZipf(exponent, offset float64, largest uint64) Zipf {
	z := Zipf{exponent: exponent, offset: offset, power: 1 - exponent, root: 1 / (1 - exponent)}
	z.start = z.integral(float64(largest) + 0.5)
	z.span = z.integral(0.5) - z.weight(0) - z.start
	z.squeeze = 1 - z.inverse(z.integral(1.5)-z.weight(1))
	return z
}

func raise(base, power float64) float64 { return math.Exp(power * math.Log(base)) }

func (z *Zipf) weight(k float64) float64     { return raise(k+z.offset, -z.exponent) }
func (z *Zipf) integral(x float64) float64   { return raise(x+z.offset, z.power) * z.root }
func (z *Zipf) inverse(area float64) float64 { return raise(area*z.power, z.root) - z.offset }

// Draw returns a variate.
func (z *Zipf) Draw(u Uniform) uint64 {
	for {
		area := z.start + u.Float64()*z.span
		x := z.inverse(area)
		if k := math.Floor(x + 0.5); k-x <= z.squeeze || area >= z.integral(k+0.5)-z.weight(k) {
			return uint64(k)
		}
	}
}
