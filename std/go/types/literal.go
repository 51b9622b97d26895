package types

import (
	"go/ast"
	"go/constant"
)

func (c *checker) compositeLiteral(e *ast.CompositeLit, hint Type) operand {
	var t, base Type // they differ where an element of type *T omits &T
	array, _ := e.Type.(*ast.ArrayType)
	switch {
	case array != nil && isEllipsis(array.Len):
		elem := c.valueType(array.Elt)
		t = &Array{elem, c.listElements(e, elem, -1)}
		c.record(array, modeType, t, nil)
		return valueOf(t)
	case e.Type != nil:
		t = c.typ(e.Type)
		base = t
	case hint != nil:
		t, base = hint, hint
		if pointer, ok := coreType(hint).(*Pointer); ok {
			base = pointer.elem
		}
	default:
		c.errorf(e, "missing type in composite literal")
		t, base = invalidType, invalidType
	}

	switch core := coreType(base).(type) {
	case *Struct:
		c.structElements(e, base, core)
	case *Array:
		c.listElements(e, core.elem, core.length)
	case *Slice:
		c.listElements(e, core.elem, -1)
	case *Map:
		c.mapElements(e, core)
	default:
		for _, element := range e.Elts {
			_, value := splitElement(element)
			c.use(value) // the key might be a field's name
		}
		if core == invalidType {
			c.record(e, modeValue, t, nil)
			return invalidOperand()
		}
		what, detail := "type", ""
		if e.Type == nil {
			what = "element type"
		}
		if core == nil {
			detail = " (no common underlying type)"
		}
		return c.fail(e, "invalid composite literal %s %s%s", what, t, detail)
	}
	return valueOf(t)
}

func isEllipsis(e ast.Expr) bool {
	_, ok := e.(*ast.Ellipsis)
	return ok
}

func splitElement(e ast.Expr) (key, value ast.Expr) {
	if pair, ok := e.(*ast.KeyValueExpr); ok {
		return pair.Key, pair.Value
	}
	return nil, e
}

// element checks a key or an element of type t, which as a literal may omit that type.
func (c *checker) element(e ast.Expr, t Type, context string) operand {
	x := c.eval(e, t)
	c.requireValue(&x, t)
	c.assign(&x, t, context)
	return x
}

func (c *checker) structElements(e *ast.CompositeLit, t Type, structure *Struct) {
	if len(e.Elts) == 0 {
		return
	}
	if key, _ := splitElement(e.Elts[0]); key != nil {
		c.keyedFields(e, t, structure)
		return
	}
	for i, element := range e.Elts {
		key, value := splitElement(element)
		switch {
		case key != nil:
			c.errorf(element, "mixture of field:value and value elements in struct literal")
			c.use(value)
		case i >= len(structure.fields):
			if c.use(value); i == len(structure.fields) {
				c.errorf(value, "too many values in struct literal of type %s", t)
			}
		case !structure.fields[i].is(c.pkg, structure.fields[i].name):
			c.use(value)
			c.errorf(value, "implicit assignment to unexported field %s in struct literal of type %s", structure.fields[i].name, t)
		default:
			x := c.valueFor(value, structure.fields[i].typ)
			c.assign(&x, structure.fields[i].typ, "struct literal")
		}
	}
	if len(e.Elts) < len(structure.fields) {
		c.errorAt(e.Rbrace, "too few values in struct literal of type %s", t)
	}
}

func (c *checker) keyedFields(e *ast.CompositeLit, t Type, structure *Struct) {
	given := make([]bool, len(structure.fields))
	for _, element := range e.Elts {
		key, value := splitElement(element)
		id, ok := key.(*ast.Ident)
		if !ok {
			if key == nil {
				c.errorf(element, "mixture of field:value and value elements in struct literal")
			} else {
				c.errorf(key, "invalid field name %s in struct literal", key)
			}
			c.use(value)
			continue
		}
		field, i := ownMember(structure, c.pkg, id.Name)
		if field == nil || id.Name == "_" {
			c.unknownField(id, t, structure)
			c.use(value)
			continue
		}
		c.recordUse(id, field)
		x := c.valueFor(value, field.Type())
		c.assign(&x, field.Type(), "struct literal")
		if given[i] {
			c.errorf(id, "duplicate field name %s in struct literal", id)
		}
		given[i] = true
	}
}

func (c *checker) unknownField(id *ast.Ident, t Type, structure *Struct) {
	similar, _ := similarMember(structure, id.Name).(*Var)
	switch {
	case similar == nil || id.Name == "_" || similar.is(c.pkg, id.Name):
		c.errorf(id, "unknown field %s in struct literal of type %s", id, t)
	case similar.name == id.Name:
		c.errorf(id, "cannot refer to unexported field %s in struct literal of type %s", id, t)
	case similar.is(c.pkg, similar.name):
		c.errorf(id, "unknown field %s in struct literal of type %s, but does have %s", id, t, similar.name)
	default:
		c.errorf(id, "unknown field %s in struct literal of type %s, but does have unexported %s", id, t, similar.name)
	}
}

// listElements checks the elements of an array or slice, and returns the length that they need.
// The limit is the array's length, or negative.
func (c *checker) listElements(e *ast.CompositeLit, elem Type, limit int64) (length int64) {
	var taken map[int64]bool // from the first key on; until then, the first unkeyed indices are taken
	var index, unkeyed int64
	for _, element := range e.Elts {
		key, value := splitElement(element)
		placed := true
		if key != nil {
			if taken == nil {
				taken, unkeyed = make(map[int64]bool, len(e.Elts)), index
			}
			at, valid := c.checkIndex(key, limit)
			if placed = at >= 0; placed {
				index = at
			} else if valid {
				c.errorf(key, "index %s must be integer constant", key)
			}
		} else if limit >= 0 && index >= limit {
			c.errorf(element, "index %d is out of bounds (>= %d)", index, limit)
			placed = false
		}
		if placed && taken != nil {
			if taken[index] || index < unkeyed {
				c.errorf(element, "duplicate index %d in array or slice literal", index)
			}
			taken[index] = true
		}
		index++
		length = max(length, index)
		c.element(value, elem, "array or slice literal")
	}
	return length
}

func (c *checker) mapElements(e *ast.CompositeLit, t *Map) {
	var keys constantSet
	for _, element := range e.Elts {
		key, value := splitElement(element)
		if key == nil {
			c.errorf(element, "missing key in map literal")
			c.use(value)
			continue
		}
		if x := c.element(key, t.key, "map literal"); x.mode == modeConstant && keys.add(&x) != nil {
			c.errorf(key, "duplicate key %s in map literal", x.val.String())
		}
		c.element(value, t.elem, "map literal")
	}
}

// A constantSet finds repeats among the keys of a map literal or the cases of a switch.
type constantSet struct {
	byValue map[string]*constantEntry
}

type constantEntry struct {
	expr ast.Expr
	typ  Type
	next *constantEntry // the same value with another type
}

// add adds the constant x, or returns the earlier expression with its type and value.
func (s *constantSet) add(x *operand) ast.Expr {
	var text string
	switch x.val.Kind() {
	case constant.String:
		text = constant.StringVal(x.val)
	default:
		text = x.val.ExactString()
	}
	if s.byValue == nil {
		s.byValue = map[string]*constantEntry{}
	}
	first := s.byValue[text]
	for entry := first; entry != nil; entry = entry.next {
		if Identical(entry.typ, x.typ) {
			return entry.expr
		}
	}
	s.byValue[text] = &constantEntry{x.expr, x.typ, first}
	return nil
}
