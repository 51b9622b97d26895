package strings

import (
	"internal/text"
	"io"
	"sync"
)

// A Replacer makes several replacements in one pass. It is safe for concurrent use.
type Replacer struct {
	pairs []string // old, new, old, new...

	// The old strings form a trie, built on first use: many replacers are package-level and never used.
	build sync.Once
	roots *[256]int32 // the node for each first byte, or 0
	nodes []trieNode  // node 0 stands for the empty string
}

const noPair = 1<<31 - 1

type trieNode struct {
	pair     int32  // the index in pairs of the first old string that ends here, or noPair
	labels   string // the byte that leads to each child
	children []int32
}

// NewReplacer returns a [Replacer] for pairs of an old and a new string. It panics on an odd count.
// Matches are found from left to right and do not overlap. Of several at one place, the first pair wins.
func NewReplacer(oldnew ...string) *Replacer {
	if len(oldnew)%2 != 0 {
		panic("strings.NewReplacer: odd argument count")
	}
	return &Replacer{pairs: append([]string(nil), oldnew...)}
}

func (r *Replacer) buildTrie() {
	r.roots, r.nodes = new([256]int32), []trieNode{{pair: noPair}}
	for pair := 0; pair < len(r.pairs); pair += 2 {
		old, at := r.pairs[pair], int32(0)
		for i := range len(old) {
			next := r.nodes[at].child(old[i])
			if next == 0 {
				next = int32(len(r.nodes))
				r.nodes = append(r.nodes, trieNode{pair: noPair})
				parent := &r.nodes[at]
				parent.labels, parent.children = parent.labels+old[i:i+1], append(parent.children, next)
			}
			if at = next; i == 0 {
				r.roots[old[0]] = at
			}
		}
		r.nodes[at].pair = min(r.nodes[at].pair, int32(pair))
	}
}

func (n *trieNode) child(label byte) int32 {
	for i := range len(n.labels) {
		if n.labels[i] == label {
			return n.children[i]
		}
	}
	return 0
}

// pairAt returns the first pair whose old string is a prefix of s and not empty, or noPair.
func (r *Replacer) pairAt(s string) int32 {
	best := int32(noPair)
	for at, i := r.roots[s[0]], 1; at != 0; i++ {
		node := &r.nodes[at]
		if best = min(best, node.pair); i == len(s) {
			break
		}
		at = node.child(s[i])
	}
	return best
}

// next finds the first match in s, and returns noPair if there is none.
// The empty string does not match twice in one place, so not at the start if it just did.
func (r *Replacer) next(s string, afterEmpty bool) (at int, pair int32) {
	if empty := r.nodes[0].pair; empty != noPair {
		pair = noPair
		if s != "" {
			pair = r.pairAt(s)
		}
		switch {
		case !afterEmpty:
			return 0, min(pair, empty)
		case pair != noPair || s == "":
			return 0, pair
		}
		_, pair = r.next(s[1:], false)
		return 1, pair
	}
	if len(r.pairs) == 2 {
		if at = text.Index(s, r.pairs[0]); at >= 0 {
			return at, 0
		}
		return 0, noPair
	}
	roots := r.roots
	for at := range len(s) {
		if roots[s[at]] != 0 {
			if pair = r.pairAt(s[at:]); pair != noPair {
				return at, pair
			}
		}
	}
	return 0, noPair
}

// Replace returns s with the replacements made.
func (r *Replacer) Replace(s string) string {
	r.build.Do(r.buildTrie)
	at, pair := r.next(s, false)
	if pair == noPair {
		return s
	}
	result := make([]byte, 0, len(s)+len(s)/4+len(r.pairs[pair+1]))
	for ; pair != noPair; at, pair = r.next(s, r.pairs[pair] == "") {
		result = append(append(result, s[:at]...), r.pairs[pair+1]...)
		s = s[at+len(r.pairs[pair]):]
	}
	return text.View(append(result, s...))
}

// WriteString writes s to w with the replacements made.
func (r *Replacer) WriteString(w io.Writer, s string) (n int, err error) {
	r.build.Do(r.buildTrie)
	write := func(piece string) {
		if err == nil && piece != "" {
			var written int
			written, err = io.WriteString(w, piece)
			n += written
		}
	}
	for at, pair := r.next(s, false); pair != noPair && err == nil; at, pair = r.next(s, r.pairs[pair] == "") {
		write(s[:at])
		write(r.pairs[pair+1])
		s = s[at+len(r.pairs[pair]):]
	}
	write(s)
	return n, err
}
