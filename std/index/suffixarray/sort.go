package suffixarray

// sortSuffixes fills order with the starts of text's suffixes, in linear time, by the induced sorting
// of Nong, Zhang and Chan. The letters of text are less than alphabet.
func sortSuffixes[Letter byte | int32 | int64, Position int32 | int64](text []Letter, order []Position, alphabet int) {
	n := len(text)
	if n == 0 {
		return
	}
	s := sorter[Letter, Position]{text, order, make([]uint64, n/64+1), make([]Position, alphabet), make([]Position, alphabet)}
	rising := false
	for i := n - 2; i >= 0; i-- {
		if rising = text[i] < text[i+1] || text[i] == text[i+1] && rising; rising {
			s.rising[i>>6] |= 1 << (i & 63)
		}
	}
	for _, letter := range text {
		s.counts[letter]++
	}
	// Sorting from the valleys in any order sorts the stretches between them.
	clear(order)
	s.findBuckets(true)
	for i := 1; i < n; i++ {
		if s.isValley(i) {
			s.putLast(Position(i))
		}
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
	for i := 1; i < n; i++ {
		if s.isValley(i) {
			places = append(places, Position(i))
		}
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

type sorter[Letter byte | int32 | int64, Position int32 | int64] struct {
	text         []Letter
	order        []Position // 0 also marks a free place, for nothing is induced from the first suffix
	rising       []uint64   // a bit for each suffix that is less than the next
	counts, next []Position // by first letter: how many suffixes have it, and where the next one goes
}

func (s *sorter[L, P]) rises(i int) bool { return s.rising[i>>6]>>(i&63)&1 != 0 }

func (s *sorter[L, P]) isValley(i int) bool { return i > 0 && s.rises(i) && !s.rises(i-1) }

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
		if start := s.order[i]; start > 0 && s.rises(int(start-1)) {
			s.putLast(start - 1)
		}
	}
}

func (s *sorter[L, P]) sameStretch(a, b int) bool {
	for i := 0; max(a, b)+i < len(s.text) && s.text[a+i] == s.text[b+i]; i++ {
		if endsA, endsB := s.isValley(a+i), s.isValley(b+i); i > 0 && (endsA || endsB) {
			return endsA && endsB
		}
	}
	return false
}

// nameStretches leaves the rank of each valley's stretch at the end of order, in the order of the text.
func (s *sorter[L, P]) nameStretches() (valleys, names int) {
	for _, start := range s.order {
		if s.isValley(int(start)) {
			s.order[valleys] = start
			valleys++
		}
	}
	ranks := s.order[valleys:] // valleys are never neighbours, so half a position is unique
	clear(ranks)
	for i, start := range s.order[:valleys] {
		if i == 0 || !s.sameStretch(int(s.order[i-1]), int(start)) {
			names++
		}
		ranks[start/2] = P(names)
	}
	for from, to := len(ranks)-1, len(ranks)-1; from >= 0; from-- {
		if ranks[from] > 0 {
			ranks[to] = ranks[from] - 1
			to--
		}
	}
	return valleys, names
}
