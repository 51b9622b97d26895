package regexp

import (
	"strings"
	"sync"
	"unsafe"
)

// A matcher holds the working memory of one search at a time, and picks among three engines,
// each linear in the text:
//
//   - the automaton (dfa.go) costs a table look-up per byte, and finds a stretch that holds the match;
//   - the backtracker (backtrack.go) finds the groups within a short stretch;
//   - the simulation (threads.go) can do anything, but is the slowest.
type matcher struct {
	*program
	slots   []int // the result: the start and end of the match, and of each group asked for
	scanned int   // bytes searched so far, while the automaton is not yet worth building

	automaton   *automaton
	backtracker backtracker
	simulation  simulation
}

const bytesBeforeAutomaton = 2048

// A cachedProgram is a program and its idle matchers. A Regexp points to the first field alone,
// so that reflect.DeepEqual finds two equal expressions equal, whatever each has been used for.
type cachedProgram struct {
	program
	idle sync.Pool
}

func (p *program) idleMatchers() *sync.Pool { return &(*cachedProgram)(unsafe.Pointer(p)).idle }

// matcher returns a matcher that fills that many slots. With none it only says whether there is a match.
func (p *program) matcher(slots int) *matcher {
	m, ok := p.idleMatchers().Get().(*matcher)
	if !ok {
		m = &matcher{program: p}
	}
	if cap(m.slots) < slots {
		m.slots = make([]int, slots)
	}
	m.slots = m.slots[:slots]
	return m
}

func (m *matcher) release() { m.idleMatchers().Put(m) }

// asString lets one engine serve both kinds of text. The result must not outlive the call that received b.
func asString(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// find looks for the first match that starts at or after from.
func (m *matcher) find(text string, from int, longest bool) bool {
	if m.anchored && from > 0 {
		return false
	}
	if m.prefix != "" {
		skipped := strings.Index(text[from:], m.prefix)
		if skipped < 0 {
			return false
		}
		if from += skipped; m.isLiteral && len(m.slots) <= 2 {
			return m.found(from, from+len(m.prefix))
		}
	}
	to := len(text)
	if m.automaton == nil && m.scanned+to-from > bytesBeforeAutomaton {
		m.automaton = newAutomaton(m.program)
	}
	if m.automaton != nil && !m.automaton.givenUp {
		switch result := m.automaton.scan(text, from, len(m.slots) == 0 || longest); {
		case m.automaton.givenUp:
		case result.end < 0:
			return false
		case len(m.slots) == 0:
			return true
		case longest:
			from = result.start
		case result.exact && len(m.slots) == 2:
			return m.found(result.start, result.end)
		default:
			from, to = result.start, result.end
		}
	}

	var found bool
	if !longest && m.canBacktrack(to-from) {
		found = m.backtrack(text, from, to)
	} else {
		found = m.simulate(input{text: text}, from, longest)
	}
	if found && len(m.slots) > 0 {
		to = m.slots[1]
	}
	if m.automaton == nil {
		m.scanned += to - from + 1
	}
	return found
}

func (m *matcher) found(start, end int) bool {
	if len(m.slots) > 0 {
		m.slots[0], m.slots[1] = start, end
	}
	return true
}

func unset(slots []int) {
	for i := range slots {
		slots[i] = -1
	}
}
