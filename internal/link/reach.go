package link

import (
	"strings"

	"tsgo/internal/object"
)

// state is what reachability has found out about a symbol.
type state uint8

const (
	kept        state = 1 << iota
	inInterface       // a descriptor, or part of one, whose methods can be called dynamically
	called            // a method key that an interface call uses
	lookedUp          // a method name that reflection asks for
	reported          // undefined, and already in an error
)

// candidate is a symbol to keep if a method of a type in an interface can be selected.
type candidate struct {
	owner, key symbolID
	name       symbolID // none if the method is not exported
	keep       object.Name
}

type reachability struct {
	entry       symbolID
	toScan      []symbolID // kept, with references not yet followed
	toSpread    []symbolID // inInterface, not yet passed on
	candidates  []candidate
	anyLookedUp bool
}

func (l *linker) markReachable() {
	if l.entry = l.find(l.target.Entry); !l.symbols[l.entry].defined() {
		l.fail("the entry point " + l.target.Entry + " is not defined")
		return
	}
	l.keep(l.entry, none)
	for _, id := range l.inits {
		l.keep(id, none)
	}
	for len(l.toScan) > 0 || len(l.toSpread) > 0 {
		// Breadth first, so that neededBy gives short explanations.
		for i := 0; i < len(l.toScan); i++ {
			l.scan(l.toScan[i])
		}
		for i := 0; i < len(l.toSpread); i++ {
			l.spread(l.toSpread[i])
		}
		l.toScan, l.toSpread = l.toScan[:0], l.toSpread[:0]
		l.selectMethods()
	}
}

func (l *linker) keep(id, neededBy symbolID) {
	s := &l.symbols[id]
	switch {
	case s.state&(kept|reported) != 0:
	case s.defined():
		s.state |= kept
		s.neededBy = neededBy
		l.toScan = append(l.toScan, id)
	default:
		s.state |= reported
		l.reportUndefined(s.text(), neededBy)
	}
}

func (l *linker) reportUndefined(name string, neededBy symbolID) {
	if name == "main.main" {
		l.fail("function main is undeclared in the main package")
		return
	}
	plain, isABI0 := strings.CutSuffix(name, object.ABI0Suffix)
	message := "relocation target " + plain + " not defined"
	if isABI0 && l.symbols[l.find(plain)].defined() {
		message += " for ABI0 (but is defined for ABIInternal)"
	} else if !isABI0 && l.symbols[l.find(name+object.ABI0Suffix)].defined() {
		message += " for ABIInternal (but is defined for ABI0)"
	}
	if neededBy != none {
		message = l.symbols[neededBy].text() + ": " + message
	}
	l.fail(message)
}

func (l *linker) markInInterface(id symbolID) {
	if s := &l.symbols[id]; s.state&(kept|inInterface) == kept && s.kind() == object.ReadOnly {
		s.state |= inInterface
		l.toSpread = append(l.toSpread, id)
	}
}

// scan follows the references of a kept symbol.
func (l *linker) scan(id symbolID) {
	in, r, reloc := l.symbols[id].in, &l.reader, &l.reloc
	in.Read(r, l.symbols[id].index)
	for range r.Count() {
		if r.Reloc(reloc); reloc.Weak {
			continue
		}
		target := l.resolve(in, reloc.Target)
		switch reloc.Kind {
		case object.CallsMethod:
			l.symbols[target].state |= called
		case object.FindsMethod:
			l.symbols[target].state |= lookedUp
		case object.FindsAnyMethod:
			l.anyLookedUp = true
		case object.InInterface:
			l.keep(target, id)
			l.markInInterface(target)
		default:
			l.keep(target, id)
		}
	}
}

// spread passes inInterface on to the data that a scanned descriptor refers to, and offers its methods.
func (l *linker) spread(id symbolID) {
	in, r, reloc := l.symbols[id].in, &l.reader, &l.reloc
	in.Read(r, l.symbols[id].index)
	for range r.Count() {
		if r.Reloc(reloc); !reloc.Weak && reloc.Kind <= object.Keep {
			l.markInInterface(in.ids[reloc.Target])
		}
	}
	for range r.Count() {
		c := candidate{owner: id, key: l.resolve(in, r.Name())}
		if name := r.Name(); in.Text(name) != "" {
			c.name = l.resolve(in, name)
		}
		c.keep = r.Name()
		l.candidates = append(l.candidates, c)
	}
}

func (l *linker) selectMethods() {
	waiting := l.candidates[:0]
	for _, c := range l.candidates {
		byName := c.name != none && (l.anyLookedUp || l.symbols[c.name].state&lookedUp != 0)
		if !byName && l.symbols[c.key].state&called == 0 {
			waiting = append(waiting, c)
			continue
		}
		id := l.resolve(l.symbols[c.owner].in, c.keep)
		l.keep(id, c.owner)
		l.markInInterface(id)
	}
	l.candidates = waiting
}
