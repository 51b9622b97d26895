package lower

import (
	"slices"

	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
)

// A usage is what one look at the whole function has shown about a value. It serves to avoid copies.
//
// Time is divided into epochs, which end with each block and each write to memory. A large value
// read from memory, or a string made of bytes, can go on using that memory if it is only
// needed within its own epoch.
type usage struct {
	flags usageFlags
	uses  int32
	epoch int32
	block int32
	// source is the read from memory of which a large value is part.
	source *ir.Value
	// variable is the Alloc that an address points into.
	variable *ir.Value
	// For an Alloc, how often it is read and written. A use of its address that cannot be followed counts as both.
	reads, writes int32
	// user is the first instruction to use the value.
	user *ir.Value
	// early lists, starting at a source, the small fields that later epochs take from it.
	early        *ir.Value
	earlyCount   int32
	resultOffset int32
}

type usageFlags uint16

const (
	copied      usageFlags = 1 << iota // a source that is needed after its memory may have changed, or bytes of a string that may be changed
	elsewhere                          // lowered as part of another instruction
	overwritten                        // an Alloc whose first use stores all of it
	adopting                           // such an Alloc that can take over the memory of the value stored
	inPlace                            // an Append whose result goes back where its operand came from
	unallocated                        // a MakeSlice that is only appended, or a StringToRunes that is only measured
	returned                           // an Alloc that lives in the result block, and the Load that returns it
)

// maxEarlyFields bounds the registers spent on not copying a struct.
const maxEarlyFields = 6

func (u *usage) has(flag usageFlags) bool { return u.flags&flag != 0 }

func (f *function) studyUsage() {
	f.usages = ssa.Zeroed(f.usages, int(f.fn.NumValues))
	epoch, returns := int32(0), 0
	for _, block := range f.fn.Blocks {
		epoch++
		for _, v := range block.Values {
			u := &f.usages[v.ID]
			u.epoch, u.block = epoch, block.ID
			for _, arg := range v.Args {
				f.noteUse(v, arg)
			}
			if f.isSource(v) {
				u.source = v
				if v.Args[0].Op == ir.OpPhi && v.Op == ir.OpLoad {
					u.flags |= copied // it may read the last iteration's instance of a variable
				}
			}
			switch {
			case v.Op == ir.OpAlloc:
				u.variable = v
			case v.Op == ir.OpReturn:
				returns++
			case writesMemory(v.Op) && !f.isPrivateStore(v):
				epoch++
			}
		}
	}
	for _, block := range f.fn.Blocks {
		for i, v := range block.Values {
			f.findIdiom(v, block.Values[i+1:])
		}
		if last := block.Terminator(); last.Op == ir.OpReturn && f.own.resultBlock != nil && f.fn.Recover == nil {
			f.buildResultsInPlace(last, returns == 1)
		}
	}
}

// isPrivateStore reports whether v fills in a new variable that nothing has read yet, as for a composite literal.
func (f *function) isPrivateStore(v *ir.Value) bool {
	if v.Op != ir.OpStore {
		return false
	}
	variable := f.usages[v.Args[0].ID].variable
	if variable == nil {
		return false
	}
	u := &f.usages[variable.ID]
	return u.reads == 0 && u.block == f.usages[v.ID].block
}

// buildResultsInPlace moves the large variables that a return copies out into the result block.
// No other return may need that memory while they exist.
func (f *function) buildResultsInPlace(ret *ir.Value, only bool) {
	for i, result := range ret.Args {
		load := &f.usages[result.ID]
		if result.Op != ir.OpLoad || load.source == nil || load.has(copied) || load.uses != 1 {
			continue
		}
		variable := result.Args[0]
		u := &f.usages[variable.ID]
		if u.reads > 1 && f.shape(result.Type).pointers {
			continue // the block may be on the heap, where a pointer that has been read needs a barrier to be overwritten
		}
		if variable.Op == ir.OpAlloc && variable.Flags&(ir.OnStack|ir.Watched) == ir.OnStack && !u.has(returned) && (only || u.block == load.block) {
			u.flags, u.resultOffset = u.flags&^adopting|returned, f.own.results[i].offset
			load.flags |= returned
		}
	}
}

func writesMemory(op ir.Op) bool {
	switch op {
	case ir.OpStore, ir.OpAppend, ir.OpAppendSlice, ir.OpCopySlice, ir.OpClear, ir.OpMapSlot, ir.OpMapDelete,
		ir.OpSend, ir.OpReceive, ir.OpClose, ir.OpSelect, ir.OpGo, ir.OpRunDefers:
		return true
	}
	return op.IsCall()
}

func (f *function) isSource(v *ir.Value) bool {
	switch v.Op {
	case ir.OpLoad:
		return !f.shape(v.Type).small
	case ir.OpMapLookup:
		return !f.shape(v.Type.Results()[0]).small
	}
	return v.Op == ir.OpBytesToString
}

func (f *function) noteUse(user, arg *ir.Value) {
	u, by := &f.usages[arg.ID], &f.usages[user.ID]
	if u.uses++; u.user == nil {
		u.user = user
	}
	if u.variable != nil {
		f.noteAccess(user, arg)
	}
	switch {
	case arg.Op == ir.OpStringToBytes && !onlyReadsBytes(user, arg):
		u.flags |= copied
	case arg.Op == ir.OpIndexAddr && arg.Args[0].Op == ir.OpStringToBytes && user.Op != ir.OpLoad:
		f.usages[arg.Args[0].ID].flags |= copied
	}
	if u.source == nil {
		if user.Op == ir.OpPhi && arg.Op == ir.OpBytesToString { // not seen yet
			u.flags |= copied
		}
		return
	}
	source := &f.usages[u.source.ID]
	current := source.epoch == by.epoch
	switch {
	case arg.Op == ir.OpBytesToString:
		if !current || !onlyReadsString(user) {
			source.flags |= copied
		}
	case user.Op == ir.OpExtract && user.Index == 1:
	case user.Op == ir.OpExtract, (user.Op == ir.OpField || user.Op == ir.OpIndex) && !f.shape(user.Type).small:
		by.source = u.source
	case !current && source.earlyCount < maxEarlyFields && isFieldOf(user, u.source):
		by.early, source.early = source.early, user
		source.earlyCount++
	case !current, user.Op == ir.OpSend, user.Op == ir.OpMapSlot, user.Op == ir.OpAppend && len(user.Args) > 2:
		source.flags |= copied // those three wait or write before they have read everything
	}
}

func (f *function) noteAccess(user, address *ir.Value) {
	alloc, by := f.usages[address.ID].variable, &f.usages[user.ID]
	switch variable := &f.usages[alloc.ID]; {
	case user.Op == ir.OpLoad:
		variable.reads++
	case user.Op == ir.OpStore && user.Args[1] != address:
		variable.writes++
	case (user.Op == ir.OpFieldAddr || user.Op == ir.OpIndexAddr) && by.uses == 0: // else an earlier phi has it
		by.variable = alloc
	default:
		variable.reads++
		variable.writes++
	}
}

// onlyReadsString reports whether v is done with its string operands once it has run.
func onlyReadsString(v *ir.Value) bool {
	switch v.Op {
	case ir.OpEq, ir.OpNe, ir.OpLt, ir.OpLe, ir.OpLen, ir.OpMapLookup, ir.OpMapDelete, ir.OpSwitch, ir.OpAppendSlice:
		return true
	case ir.OpConcat: // which returns an operand itself if all others are empty
		return slices.ContainsFunc(v.Args, func(x *ir.Value) bool { return x.Op == ir.OpConst && x.Constant().String != "" })
	}
	return false
}

// onlyReadsBytes reports whether v leaves a slice as it is. Of an IndexAddr, its own uses decide that.
func onlyReadsBytes(v, slice *ir.Value) bool {
	if v.Op == ir.OpCopySlice || v.Op == ir.OpAppendSlice {
		return v.Args[0] != slice
	}
	return v.Op == ir.OpLen || v.Op == ir.OpIndexAddr
}

func isFieldOf(v, load *ir.Value) bool {
	for v.Op == ir.OpField {
		v = v.Args[0]
	}
	return v == load
}

func (f *function) findIdiom(v *ir.Value, following []*ir.Value) {
	u := &f.usages[v.ID]
	if u.user == nil || f.usages[u.user.ID].block != u.block {
		return
	}
	switch user := u.user; v.Op {
	case ir.OpAlloc:
		if user.Op == ir.OpStore && user.Args[0] == v && user.Args[1] != v && v.Flags&(ir.Pinned|ir.Watched) == 0 &&
			f.shape(user.Of).size == f.shape(v.Type.Elem()).size {
			u.flags |= overwritten
			// A parameter block may be on the heap, if reflect made it, so its pointers must stay as they are.
			changesBlock := user.Args[1].Op == ir.OpParam && u.writes > 1 && f.shape(user.Of).pointers
			if v.Flags&ir.OnStack != 0 && !changesBlock && f.isSpare(user.Args[1], u.block) {
				u.flags |= adopting
			}
		}
	case ir.OpAppend, ir.OpAppendSlice:
		if user.Op == ir.OpStore && user.Args[1] == v && f.storesBack(v, user, following) {
			u.flags |= inPlace
		}
	case ir.OpMakeSlice:
		if u.uses == 1 && user.Op == ir.OpAppendSlice && user.Args[1] == v && v.Args[0] == v.Args[1] {
			u.flags |= unallocated
		}
	case ir.OpStringToRunes:
		if u.uses == 1 && user.Op == ir.OpLen {
			u.flags |= unallocated
		}
	case ir.OpEq, ir.OpNe:
		if u.uses == 1 && user == following[0] && user.Op == ir.OpIf && !isScalar(v.Of) {
			u.flags |= elsewhere
		}
	}
}

// isSpare reports whether x is a large value in memory of its own, which has one use, in its own block.
func (f *function) isSpare(x *ir.Value, block int32) bool {
	if u := &f.usages[x.ID]; u.uses != 1 || u.block != block || f.shape(x.Type).small {
		return false
	}
	if x.Op != ir.OpExtract {
		return x.Op == ir.OpParam || x.Op.IsCall()
	}
	tuple := x.Args[0]
	if u := &f.usages[tuple.ID]; !tuple.Op.IsCall() || u.block != block {
		return false
	}
	extracts := int32(0)
	for _, v := range f.fn.Blocks[block].Values {
		if v.Op == ir.OpExtract && v.Args[0] == tuple && (v == x || v.Index != x.Index) {
			extracts++
		}
	}
	return extracts == f.usages[tuple.ID].uses
}

// storesBack recognises *p = append(*p, ...) with nothing in between that could notice.
func (f *function) storesBack(appended, store *ir.Value, following []*ir.Value) bool {
	load := appended.Args[0]
	if load.Op != ir.OpLoad || f.usages[load.ID].epoch != f.usages[appended.ID].epoch {
		return false
	}
	for _, v := range following {
		if v == store {
			break
		}
		if v.Op != ir.OpFieldAddr && v.Op != ir.OpGlobalAddr {
			return false
		}
	}
	return f.same(load.Args[0], store.Args[0])
}

// resliced returns the old value if a Store has the form *p = (*p)[i:j], and otherwise nil.
func (f *function) resliced(store *ir.Value) *ir.Value {
	if store.Args[1].Op != ir.OpSlice {
		return nil
	}
	load := store.Args[1].Args[0]
	if load.Op == ir.OpLoad && load.Type.Kind() == store.Of.Kind() &&
		f.usages[load.ID].epoch == f.usages[store.ID].epoch && f.same(load.Args[0], store.Args[0]) {
		return load
	}
	return nil
}

// same reports whether two addresses or indexes are sure to be equal.
func (f *function) same(x, y *ir.Value) bool {
	if x == y || x.Op != y.Op || x.Type != y.Type {
		return x == y
	}
	switch x.Op {
	case ir.OpGlobalAddr:
		return x.Global() == y.Global()
	case ir.OpFieldAddr:
		return x.Index == y.Index && f.same(x.Args[0], y.Args[0])
	case ir.OpIndexAddr:
		return f.same(x.Args[0], y.Args[0]) && f.same(x.Args[1], y.Args[1])
	case ir.OpLoad:
		return f.usages[x.ID].epoch == f.usages[y.ID].epoch && f.same(x.Args[0], y.Args[0])
	}
	return false
}
