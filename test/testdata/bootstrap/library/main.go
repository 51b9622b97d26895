// The twins, and the parts of std that the toolchain leans on.
package main

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"sort"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
)

type color int

func (c color) String() string { return [...]string{"red", "green"}[c] }

type codeError struct{ code int }

func (e *codeError) Error() string { return "code " + strconv.Itoa(e.code) }

func formatting() {
	println(fmt.Sprintf("%d|%5d|%-5d|%05d|%+d|%x|%#x|%#08x|%X|%b|%o", -1, 2, 3, -4, 5, -255, 255, 255, uint64(1<<63+171), 5, 8))
	println(fmt.Sprintf("%s|%8s|%-8s|%.2s|%q|%#q|%x|% x|%*d|%%|%[1]s", "é", "é", "b", "héllo", "a\n", "b", "hi", []byte{1, 2}, 3, 7))
	println(fmt.Sprintf("%c|%q|%U|%#U|%v|%d|%T|%T|%t|%v", 'é', 'x', 'é', 'é', color(1), color(1), color(1), &codeError{}, true, nil))
	println(fmt.Sprintf("%v|%g|%.2f|%e|%v|%v|%v", 1.5, 1e21, math.Pi, 1234.5, float32(0.1), []color{0, 1}, math.Inf(1)))
	print(fmt.Sprint("a", 1, 2, "b", []string{"c", "d"}), fmt.Sprintln("", 1, errors.New("e")))
}

func wrapping() {
	inner := &codeError{7}
	err := fmt.Errorf("outer: %w", inner)
	var target *codeError
	println(err.Error(), errors.Is(err, inner), errors.Is(err, &codeError{7}), errors.As(err, &target), target.code)
}

func collections() {
	type entry struct{ key, order int }
	entries := []entry{{3, 0}, {1, 1}, {3, 2}, {2, 3}}
	first := &entries[0]
	sort.SliceStable(entries, func(i, j int) bool { return entries[i].key < entries[j].key })
	println(first.key, entries[3].order)
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(b.order, a.order) })
	entries = slices.Insert(entries, 1, entries[2:]...)
	println(entries[0].key, entries[1].order, len(entries))
	words := slices.Sorted(maps.Keys(map[string]bool{"b": true, "a": true, "c": true}))
	var text strings.Builder
	for _, word := range slices.Backward(words) {
		text.WriteString(strings.ToUpper(word))
		text.WriteByte('.')
	}
	println(text.String(), strings.Join(strings.Split("a,b", ","), "+"), strings.Index("héllo", "l"))
}

func numbers() {
	value, _ := strconv.ParseFloat("1.7976931348623157e308", 64)
	high, low := bits.Mul64(1<<63+5, 1<<62+7)
	println(math.Float64bits(value), math.Float32bits(-1.5), high, low, bits.Len64(1<<53), bits.TrailingZeros32(1<<31))
	power := new(big.Int).Lsh(big.NewInt(12345), 200)
	println(power.Quo(power, big.NewInt(1e18+9)).String())
	digest := sha256.Sum256([]byte("abc"))
	println(fmt.Sprintf("%x", digest[:]))
}

func synchronization() {
	var count atomic.Int32
	var pointer atomic.Pointer[codeError]
	next := sync.OnceValue(func() int32 { return count.Add(2) })
	println(next(), next(), pointer.CompareAndSwap(nil, &codeError{1}), pointer.Load().code)
}

func main() {
	formatting()
	wrapping()
	collections()
	numbers()
	synchronization()
}
