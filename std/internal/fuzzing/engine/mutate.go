package engine

import (
	"encoding/binary"
	"internal/coverage"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
)

// longestValue is as far as mutation lets a string or a []byte grow.
const longestValue = 1 << 20

// A batch is a range of the mutants of one input. An empty range stands for the input itself.
type batch struct {
	base, donor []any // the donor supplies pieces
	seed        uint64
	from, to    uint64
}

func (b batch) input(index uint64) []any {
	values := slices.Clone(b.base)
	if b.from == b.to {
		return values
	}
	m := mutator{rand.New(rand.NewPCG(b.seed, index))}
	for range 1 << m.IntN(3) {
		i := m.IntN(len(values))
		values[i] = m.value(values[i], b.donor[i])
	}
	for i, value := range values {
		if data, ok := value.([]byte); ok {
			values[i] = append([]byte{}, data...) // the target may write to it
		}
	}
	return values
}

type mutator struct{ *rand.Rand }

func pick[E any](m mutator, list []E) E { return list[m.IntN(len(list))] }

func (m mutator) value(value, donor any) any {
	if data, ok := bytesOf(value); ok {
		pieces, _ := bytesOf(donor)
		if data = m.bytes(data, pieces); len(data) > longestValue {
			return value
		}
		return like(value, data)
	}
	v := reflect.ValueOf(value)
	var changed any
	switch {
	case v.CanInt():
		changed = m.integer(uint64(v.Int()), v.Type().Bits())
	case v.CanUint():
		changed = m.integer(v.Uint(), v.Type().Bits())
	case v.CanFloat():
		changed = m.float(v.Float())
	default:
		changed = !v.Bool()
	}
	return reflect.ValueOf(changed).Convert(v.Type()).Interface()
}

// token returns a literal of the instrumented source, as text and, if it is an integer, as that.
func (m mutator) token() (text string, number uint64) {
	if len(coverage.Packages) > 0 {
		if tokens := pick(m, coverage.Packages).Tokens; len(tokens) > 0 {
			text = pick(m, tokens)
			number, _ = strconv.ParseUint(text, 10, 64)
		}
	}
	return text, number
}

func (m mutator) integer(n uint64, width int) uint64 {
	switch m.IntN(6) {
	case 0:
		return n + m.Uint64N(65) - 32
	case 1:
		return n ^ 1<<m.IntN(width)
	case 2:
		return n ^ m.Uint64N(256)<<(8*m.IntN(width/8))
	case 3:
		return 1<<m.IntN(width+1) - m.Uint64N(2)
	case 4:
		return -n
	}
	_, literal := m.token()
	return literal + m.Uint64N(3) - 1
}

func (m mutator) float(x float64) float64 {
	switch m.IntN(6) {
	case 0:
		return x + float64(m.IntN(65)-32)
	case 1:
		return x * float64(m.IntN(65)-32)
	case 2:
		return x / float64(1+m.IntN(32))
	case 3:
		return math.Float64frombits(math.Float64bits(x) ^ 1<<m.IntN(64))
	case 4:
		return pick(m, []float64{0, 1, -1, math.Inf(1), math.Inf(-1), math.NaN(), math.MaxFloat64, math.SmallestNonzeroFloat64})
	}
	_, literal := m.token()
	return float64(literal)
}

// span returns a range within size, more often a short one. It is empty only if size is 0.
func (m mutator) span(size int) (start, end int) {
	if size == 0 {
		return 0, 0
	}
	start = m.IntN(size)
	return start, start + 1 + m.IntN(min(size-start, 1<<m.IntN(11)))
}

// bytes may change data in place.
func (m mutator) bytes(data, donor []byte) []byte {
	start, end := m.span(len(data))
	if kind := m.IntN(14); start < end {
		switch kind {
		case 0, 1:
			return slices.Delete(data, start, end)
		case 2:
			data[start] = byte(m.Uint32())
			return data
		case 3:
			data[start] = byte(m.integer(uint64(data[start]), 8))
			return data
		case 4:
			other := m.IntN(len(data))
			data[start], data[other] = data[other], data[start]
			return data
		}
	}
	piece, at := m.piece(data[start:end], donor), m.IntN(len(data)+1)
	switch m.IntN(5) {
	case 0:
		return slices.Replace(data, start, end, piece...)
	case 1, 2:
		return slices.Replace(data, at, min(at+len(piece), len(data)), piece...)
	}
	return slices.Insert(data, at, piece...)
}

// piece returns new bytes to put somewhere.
func (m mutator) piece(own, donor []byte) []byte {
	switch m.IntN(8) {
	case 0:
		return slices.Clone(own)
	case 1:
		start, end := m.span(len(donor))
		return donor[start:end]
	case 2, 3:
		text, _ := m.token()
		return []byte(text)
	case 4:
		size := 1 << m.IntN(4)
		piece := binary.LittleEndian.AppendUint64(nil, m.integer(0, 8*size))[:size]
		if m.IntN(2) == 0 {
			slices.Reverse(piece)
		}
		return piece
	case 5:
		return slices.Repeat([]byte{byte(m.Uint32())}, 1+m.IntN(1<<m.IntN(9)))
	case 6:
		return []byte{byte(' ' + m.IntN('~'-' '+1))}
	}
	return binary.LittleEndian.AppendUint64(nil, m.Uint64())[:1+m.IntN(8)]
}
