package ir

// A few lines of generic code or of aliases can stand for more types and functions than any machine holds.
const (
	maxTypeNesting = 1000
	maxTypeParts   = 1 << 18
	maxInstances   = 200_000

	// MaxLiteralNesting bounds function literals inside each other. Each one's name holds those around it.
	MaxLiteralNesting = 1000
)

// A LimitError is what the IR panics with when a program is too large for it. It is a fault of the input.
type LimitError string

// measure notes how large t is when written out, where a defined type counts as its name and type arguments.
func (t *Type) measure() {
	t.parts = 1
	include := func(part *Type) {
		if part != nil {
			t.nesting = max(t.nesting, part.nesting+1)
			t.parts = min(t.parts+part.parts, maxTypeParts+1)
		}
	}
	include(t.elem)
	include(t.key)
	for i := range t.fields {
		include(t.fields[i].Type)
	}
	for _, part := range t.params {
		include(part)
	}
	for _, part := range t.results {
		include(part)
	}
	if t.nesting > maxTypeNesting {
		panic(LimitError("a type is nested more than 1000 deep; declare a defined type for a part of it"))
	}
	if t.parts > maxTypeParts {
		panic(LimitError("a type has more than 262144 parts once its aliases and type arguments are written out; " +
			"declare a defined type for a part of it"))
	}
}

func (u *Unit) checkInstanceCount() {
	if len(u.instances) > maxInstances {
		panic(LimitError("the package needs more than 200000 instances of generic functions; " +
			"pass an interface in place of a type parameter, or split the package"))
	}
}
