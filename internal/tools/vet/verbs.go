package vet

import "go/types"

// A class is a set of kinds of operand.
type class uint16

const (
	booleans   class = 1 << iota
	characters       // bytes and runes
	otherIntegers
	floats // complex numbers too
	texts
	addresses // what prints as a number only for want of anything better
	errorValues

	integers   = characters | otherIntegers
	everything = ^class(0)
)

// A verb is the flags that a letter allows, besides 0, and the operands that it can print.
type verb struct {
	flags string
	takes class
}

func verbOf(letter rune) (v verb, known bool) {
	const anyFlag = "#+- "
	switch letter {
	case '%':
		return verb{}, true
	case 'v':
		return verb{anyFlag, everything}, true
	case 'T':
		return verb{"-", everything}, true
	case 'w':
		return verb{anyFlag, errorValues}, true
	case 't':
		return verb{"-", booleans}, true
	case 's':
		return verb{"+- ", texts}, true
	case 'q':
		return verb{anyFlag, texts | characters}, true
	case 'c':
		return verb{"-", integers}, true
	case 'U':
		return verb{"#-", integers}, true
	case 'd':
		return verb{"+- ", integers | addresses}, true
	case 'o', 'O':
		return verb{anyFlag, integers | addresses}, true
	case 'b':
		return verb{anyFlag, integers | addresses | floats}, true
	case 'x', 'X':
		return verb{anyFlag, integers | addresses | floats | texts}, true
	case 'e', 'E', 'f', 'F', 'g', 'G':
		return verb{anyFlag, floats}, true
	case 'p':
		return verb{"#-", addresses}, true
	}
	return verb{}, false
}

// mayFormatItself reports whether a value of type t may be a fmt.Formatter, which decides what its verbs mean.
func mayFormatItself(t types.Type) bool {
	if types.IsInterface(t) && !is[*types.TypeParam](types.Unalias(t)) {
		return true
	}
	sig := methodOf(t, "Format")
	return sig != nil && sig.Params().Len() == 2 && sig.Results().Len() == 0 &&
		types.Unalias(sig.Params().At(0).Type()).String() == "fmt.State" && isBasic(sig.Params().At(1).Type(), types.Rune)
}

// hasText reports whether t is an error or a fmt.Stringer.
func hasText(t types.Type) bool {
	for _, name := range []string{"Error", "String"} {
		if sig := methodOf(t, name); sig != nil && isStringGetter(sig) {
			return true
		}
	}
	return false
}

// An operandMatcher decides whether a verb can print a type, and all that fmt reaches within it.
type operandMatcher struct {
	takes class
	seen  map[types.Type]bool
}

// prints reports whether a verb that takes a class can print t. If t is a type parameter, it names the term that fails.
func prints(takes class, t types.Type) (ok bool, culprit string) {
	if takes == everything {
		return true, ""
	}
	if takes == errorValues {
		return types.ConvertibleTo(t, errorType), ""
	}
	if (operandMatcher{takes, map[types.Type]bool{}}).matches(t, true) {
		return true, ""
	}
	if is[*types.TypeParam](types.Unalias(t)) {
		for _, term := range termsOf(t) {
			if ok, _ := prints(takes, term.Type()); !ok {
				return false, " (contains " + term.String() + ")"
			}
		}
	}
	return false, ""
}

func (m operandMatcher) matches(t types.Type, outermost bool) bool {
	if basic, ok := t.(*types.Basic); ok {
		return m.takes&classOf(basic) != 0
	}
	if m.seen[t] || mayFormatItself(t) || m.takes&texts != 0 && hasText(t) {
		return true
	}
	m.seen[t] = true
	onlyAddress := m.takes == addresses
	switch shape := t.Underlying().(type) {
	case *types.Basic:
		return m.matches(shape, outermost)
	case *types.Signature:
		return onlyAddress
	case *types.Chan:
		return m.takes&addresses != 0
	case *types.Map:
		return onlyAddress || m.matches(shape.Key(), false) && m.matches(shape.Elem(), false)
	case *types.Slice:
		return onlyAddress || m.matchesElements(shape.Elem())
	case *types.Array:
		return m.matchesElements(shape.Elem())
	case *types.Pointer:
		return onlyAddress || m.matchesTarget(shape.Elem(), outermost)
	case *types.Struct:
		for field := range shape.Fields() {
			// fmt cannot call the methods of an unexported field.
			if !m.matches(field.Type(), false) || m.takes&texts != 0 && !field.Exported() && hasText(field.Type()) {
				return false
			}
		}
	case *types.Interface: // of a type parameter
		terms := termsOf(t)
		for _, term := range terms {
			if !m.matches(term.Type(), outermost) {
				return false
			}
		}
		return terms != nil
	}
	return true
}

func (m operandMatcher) matchesElements(t types.Type) bool {
	return m.takes&texts != 0 && isBasic(t, types.Byte) || m.matches(t, false)
}

// matchesTarget is matches for a pointer to t. fmt follows only the outermost pointer, and only to a composite value.
func (m operandMatcher) matchesTarget(t types.Type, outermost bool) bool {
	switch t.Underlying().(type) {
	case *types.Struct, *types.Array, *types.Slice, *types.Map:
		return outermost && m.matches(t.Underlying(), false)
	}
	return m.takes&addresses != 0 || is[*types.TypeParam](types.Unalias(t))
}

func classOf(basic *types.Basic) class {
	switch info := basic.Info(); {
	case isCharacter(basic):
		return characters
	case basic.Kind() == types.UnsafePointer:
		return addresses | otherIntegers
	case info&types.IsInteger != 0:
		return otherIntegers
	case info&types.IsNumeric != 0:
		return floats
	case info&types.IsString != 0:
		return texts
	case info&types.IsBoolean != 0:
		return booleans
	}
	return 0
}
