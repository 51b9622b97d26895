package suffixarray

import (
	"math/bits"
	"slices"
)

// sortSuffixes fills order with the starts of text's suffixes, in linear time, by the induced sorting
// of Nong, Zhang and Chan. The letters of text are less than alphabet.
func sortSuffixes[Letter byte | int32 | int64, Position int32 | int64](text []Letter, order []Position, alphabet int) {
	n := len(text)
	if n == 0 {
		return
	}
	s := sorter[Letter, Position]{text, order, make([]uint64, n/64+1), make([]uint64, n/64+1), make([]Position, alphabet), make([]Position, alphabet)}
	s.findSlopes()
	for _, letter := range text {
		s.counts[letter]++
	}
	// Sorting from the valleys in any order sorts the stretches between them.
	clear(order)
	s.findBuckets(true)
	for start := range s.valleys {
		s.putLast(Position(start))
	}
	s.induce()
	valleys, names := s.nameStretches()
	sorted, reduced := order[:valleys], order[n-valleys:]
	if names < valleys {
		sortSuffixes(reduced, sorted, names)
	} else {
		for i, name := range reduced {
			sorted[name] = Position(i)
		}
	}
	// Sorting from the valleys in their true order sorts everything.
	places := reduced[:0]
	for start := range s.valleys {
		places = append(places, Position(start))
	}
	for i, rank := range sorted {
		sorted[i] = places[rank]
	}
	clear(order[valleys:])
	s.findBuckets(true)
	for i := valleys - 1; i >= 0; i-- {
		start := order[i]
		order[i] = 0
		s.putLast(start)
	}
	s.induce()
}

// The slopes of real text cannot be predicted, so a sorter counts with their bits wherever it could branch on them.
type sorter[Letter byte | int32 | int64, Position int32 | int64] struct {
	text         []Letter
	order        []Position // 0 also marks a free place, for nothing is induced from the first suffix
	rising       bitSet     // the suffixes that are less than the next
	lowest       bitSet     // the valleys: those that rise after one that falls
	counts, next []Position // by first letter: how many suffixes have it, and where the next one goes
}

type bitSet []uint64

func (b bitSet) bit(i int) int { return int(b[i>>6] >> (i & 63) & 1) }

// after returns the first member greater than i, or 0.
func (b bitSet) after(i int) int {
	for mask, at := ^uint64(1)<<(i&63), i>>6; at < len(b); mask, at = ^uint64(0), at+1 {
		if word := b[at] & mask; word != 0 {
			return at<<6 + bits.TrailingZeros64(word)
		}
	}
	return 0
}

func (s *sorter[L, P]) findSlopes() {
	var word uint64
	for text, i := s.text, len(s.text)-2; i >= 0; i-- {
		// Between equal letters, the next suffix decides.
		word = word<<1 | (uint64(text[i])-uint64(text[i+1])-word&1)>>63
		s.rising[i>>6] = word
	}
	before := uint64(1)
	for i, word := range s.rising {
		s.lowest[i], before = word&^(word<<1|before), word>>63
	}
}

// valleys yields them in the order of the text.
func (s *sorter[L, P]) valleys(yield func(start int) bool) {
	for i, word := range s.lowest {
		for ; word != 0; word &= word - 1 {
			if !yield(i<<6 + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

func (s *sorter[L, P]) findBuckets(ends bool) {
	var sum P
	for letter, count := range s.counts {
		if s.next[letter] = sum; ends {
			s.next[letter] += count
		}
		sum += count
	}
}

func (s *sorter[L, P]) putFirst(start P) {
	next := &s.next[s.text[start]]
	s.order[*next] = start
	*next++
}

func (s *sorter[L, P]) putLast(start P) {
	next := &s.next[s.text[start]]
	*next--
	s.order[*next] = start
}

func (s *sorter[L, P]) induce() {
	s.findBuckets(false)
	s.putFirst(P(len(s.text) - 1))
	for _, start := range s.order {
		if start > 0 && s.text[start-1] >= s.text[start] { // only falling suffixes and valleys are present
			s.putFirst(start - 1)
		}
	}
	s.findBuckets(true)
	for i := len(s.order) - 1; i >= 0; i-- {
		if start := s.order[i]; start > 0 && s.rising.bit(int(start-1)) != 0 {
			s.putLast(start - 1)
		}
	}
}

// nameStretches leaves the rank of each valley's stretch at the end of order, in the order of the text.
func (s *sorter[L, P]) nameStretches() (valleys, names int) {
	order, lowest := s.order, s.lowest
	for _, start := range order {
		order[valleys] = start
		valleys += lowest.bit(int(start))
	}
	ranks := order[valleys:] // valleys are never neighbours, so half a position is unique
	clear(ranks)
	var previous []L
	for _, start := range order[:valleys] {
		var stretch []L // the last has no end, and equals no other
		if end := lowest.after(int(start)); end != 0 {
			stretch = s.text[start : end+1]
		}
		if stretch == nil || !slices.Equal(stretch, previous) {
			names++
		}
		ranks[start>>1], previous = P(names), stretch
	}
	for from, to := len(ranks)-1, len(ranks)-1; from >= 0; from-- {
		name := ranks[from]
		ranks[to] = name - 1
		to -= int(min(name, 1))
	}
	return valleys, names
}
