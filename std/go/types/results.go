package types

import (
	"go/ast"
	"go/constant"
	"go/token"
)

// A resultTable stores results by source position rather than in maps keyed by node.
type resultTable struct {
	base    token.Pos
	slots   []int32 // for each byte of source, the index of its entry; 0 is the empty entry
	batches [][]resultEntry
	entries int32

	// Results that few nodes have.
	others    map[ast.Node]Object // implicit objects, and what a name declares that is also a use
	instances map[*ast.Ident]Instance
	versions  map[*ast.File]string
	initOrder []*Initializer
}

const (
	batchShift = 9
	batchSize  = 1 << batchShift
)

type resultEntry struct {
	typ       Type
	val       constant.Value
	obj       Object
	selection *Selection
	mode      mode
	role      role
}

// A role says how an identifier relates to its entry's object.
type role uint8

const (
	roleUse role = iota
	roleDef
	roleUseAndDef
)

func (t *resultTable) reserve(files []*ast.File) {
	var end token.Pos
	for i, file := range files {
		if i == 0 || file.FileStart < t.base {
			t.base = file.FileStart
		}
		end = max(end, file.FileEnd)
	}
	t.slots = make([]int32, end-t.base+1)
	t.batches, t.entries = [][]resultEntry{make([]resultEntry, batchSize)}, 2
	t.others = map[ast.Node]Object{}
	t.instances = map[*ast.Ident]Instance{}
	t.versions = map[*ast.File]string{}
}

// find returns the entry for key, or the empty entry.
func (t *resultTable) find(key token.Pos) *resultEntry {
	var index int32
	if offset := int(key - t.base); offset >= 0 && offset < len(t.slots) {
		index = t.slots[offset]
	}
	return &t.batches[index>>batchShift][index&(batchSize-1)]
}

// entry returns the entry for key, making it if need be. Entry 1 absorbs nodes that have no key.
func (t *resultTable) entry(key token.Pos) *resultEntry {
	offset := int(key - t.base)
	if offset < 0 || offset >= len(t.slots) {
		return &t.batches[0][1]
	}
	index := t.slots[offset]
	if index == 0 {
		index = t.entries
		t.slots[offset] = index
		t.entries++
		if index&(batchSize-1) == 0 {
			t.batches = append(t.batches, make([]resultEntry, batchSize))
		}
	}
	return &t.batches[index>>batchShift][index&(batchSize-1)]
}

// useVariable records a use of v. Such uses are half of all entries, and alike, so they share one.
func (t *resultTable) useVariable(key token.Pos, v *Var) {
	if v.entry == 0 {
		t.entry(key).obj = v
		v.entry = t.slots[key-t.base]
	}
	t.slots[key-t.base] = v.entry
}

// keyOf returns a position that belongs to e and to no other expression.
func keyOf(e ast.Expr) token.Pos {
	switch e := e.(type) {
	case *ast.Ident:
		return e.NamePos
	case *ast.SelectorExpr:
		return e.Sel.NamePos - 1 // the dot, or space after it
	case *ast.BasicLit:
		return e.ValuePos
	case *ast.CallExpr:
		return e.Lparen
	case *ast.BinaryExpr:
		return e.OpPos
	case *ast.IndexExpr:
		return e.Lbrack
	case *ast.IndexListExpr:
		return e.Lbrack
	case *ast.SliceExpr:
		return e.Lbrack
	case *ast.CompositeLit:
		return e.Lbrace
	case *ast.KeyValueExpr:
		return e.Colon
	case *ast.TypeAssertExpr:
		return e.Lparen
	case *ast.FuncLit:
		return e.Body.Lbrace
	case *ast.FuncType:
		return e.Params.Opening
	case nil, *ast.BadExpr:
		return token.NoPos
	}
	return e.Pos() // the rest begin with a token of their own
}

func (c *checker) record(e ast.Expr, mode mode, typ Type, val constant.Value) {
	if mode == modeInvalid {
		return
	}
	if mode != modeConstant {
		val = nil
	}
	if c.table != nil {
		entry := c.table.entry(keyOf(e))
		entry.mode, entry.typ, entry.val = mode, typ, val
	} else if c.info.Types != nil {
		c.info.Types[e] = TypeAndValue{mode, typ, val}
	}
}

// rerecord revises the results for e and for what it holds in parentheses.
func (c *checker) rerecord(e ast.Expr, mode mode, typ Type, val constant.Value) {
	for e != nil {
		c.record(e, mode, typ, val)
		paren, ok := e.(*ast.ParenExpr)
		if !ok {
			return
		}
		e = paren.X
	}
}

func (c *checker) recordDef(id *ast.Ident, obj Object) {
	if c.table == nil {
		if c.info.Defs != nil {
			c.info.Defs[id] = obj
		}
	} else if entry := c.table.entry(id.NamePos); entry.obj != nil && entry.role != roleDef {
		entry.role, c.table.others[id] = roleUseAndDef, obj
	} else {
		entry.role, entry.obj = roleDef, obj
	}
}

// recordUse must come before recordDef for a name that is both.
func (c *checker) recordUse(id *ast.Ident, obj Object) {
	if c.table != nil {
		if v, ok := obj.(*Var); ok && v.kind != FieldVar && v.pkg == c.pkg {
			c.table.useVariable(id.NamePos, v)
		} else {
			c.table.entry(id.NamePos).obj = obj
		}
	} else if c.info.Uses != nil {
		c.info.Uses[id] = obj
	}
}

func (c *checker) recordImplicit(node ast.Node, obj Object) {
	if c.table != nil {
		c.table.others[node] = obj
	} else if c.info.Implicits != nil {
		c.info.Implicits[node] = obj
	}
}

func (c *checker) recordSelection(e *ast.SelectorExpr, kind SelectionKind, recv Type, m member) *Selection {
	c.recordUse(e.Sel, m.obj)
	s := c.selections.next()
	s.recv, s.obj, s.index, s.kind, s.indirect = recv, m.obj, m.index, kind, m.indirect
	if c.table != nil {
		c.table.entry(keyOf(e)).selection = s
	} else if c.info.Selections != nil {
		c.info.Selections[e] = s
	}
	return s
}

// recordInstance records the instantiation of the generic type or function that e names.
func (c *checker) recordInstance(e ast.Expr, args []Type, t Type) {
	instances := c.info.Instances
	if c.table != nil {
		instances = c.table.instances
	}
	if id := lastName(e); id != nil && instances != nil {
		instances[id] = Instance{&TypeList{args}, t}
	}
}

// lastName returns the T of an expression like (pkg.T[int]), or nil.
func lastName(e ast.Expr) *ast.Ident {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return e
	case *ast.SelectorExpr:
		return e.Sel
	case *ast.IndexExpr:
		return lastName(e.X)
	case *ast.IndexListExpr:
		return lastName(e.X)
	}
	return nil
}

func (c *checker) recordVersion(file *ast.File, version string) {
	if c.table != nil {
		c.table.versions[file] = version
	} else if c.info.FileVersions != nil {
		c.info.FileVersions[file] = version
	}
}
