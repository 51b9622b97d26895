package runtime

import (
	"internal/abi"
	"unsafe"
)

// KeepAlive keeps its argument from being collected, and its finalizer from running, until this call.
//
//go:noescape
func KeepAlive(x any)

var (
	neverTrue bool
	escaped   any
)

// forceHeap makes the compiler allocate what p points to on the heap.
func forceHeap(p unsafe.Pointer) {
	if neverTrue {
		escaped = p
	}
}

// SetFinalizer arranges for finalizer(obj) to be called, in a goroutine that runs one finalizer after
// another, once the collector finds obj unreachable. The call makes obj reachable again, now without
// a finalizer. A nil finalizer removes the present one.
//
// obj must point to the start of an allocated object, and be assignable to the function's one
// parameter; anything else is fatal. If one object with a finalizer refers to another, the first is
// finalized first, and a cycle of them never is. Nothing guarantees that a finalizer runs before the
// program ends, or at all for an object that is global, has size zero, or is so small that it shares
// its memory with others. [AddCleanup] is easier to use safely.
func SetFinalizer(obj any, finalizer any) {
	objectType, object := efaceOf(&obj).Type, efaceOf(&obj).Data
	switch {
	case objectType == nil:
		fatal("runtime.SetFinalizer: first argument is nil")
	case objectType.Kind != abi.Pointer:
		fatal("runtime.SetFinalizer: first argument is " + objectType.String() + ", not pointer")
	case object == nil:
		fatal("runtime.SetFinalizer: pointer not in allocated block")
	}
	forceHeap(object)
	s := spanOf(uintptr(object))
	if s == nil {
		return
	}
	if (uintptr(object)-s.base)%s.slotSize != 0 && (s.hasPointers || s.slotSize > tinyBlockSize) {
		fatal("runtime.SetFinalizer: pointer not at beginning of allocated block")
	}
	var run func(unsafe.Pointer)
	if finalizer != nil {
		run = adaptFinalizer(objectType, finalizer)
		finalizers.start()
	}
	lockAttachments(object)
	link := s.find(object, attachedFinalizer, 0)
	duplicate := run != nil && *link != nil
	if run == nil {
		detach(link)
	} else if !duplicate {
		s.attach(object, attachedFinalizer).run = run
	}
	s.lock.unlock()
	if duplicate {
		fatal("runtime.SetFinalizer: finalizer already set")
	}
	KeepAlive(obj)
}

// adaptFinalizer returns a function that calls finalizer with an object of the given type.
func adaptFinalizer(objectType *abi.Type, finalizer any) func(unsafe.Pointer) {
	t, closure := efaceOf(&finalizer).Type, efaceOf(&finalizer).Data
	if t.Kind != abi.Func {
		fatal("runtime.SetFinalizer: second argument is " + t.String() + ", not a function")
	}
	signature := t.Func()
	var first unsafe.Pointer // of an interface
	accepted := signature.ParamCount == 1 && !signature.Variadic
	if accepted {
		switch parameter := signature.Params()[0].Type(); {
		case parameter.Kind == abi.Pointer:
			bothNamed := parameter.Flags&objectType.Flags&abi.Named != 0
			accepted = parameter == objectType || !bothNamed && parameter.Elem() == objectType.Elem()
		case parameter.Kind != abi.Interface:
			accepted = false
		case parameter.Interface().MethodCount == 0:
			first = unsafe.Pointer(objectType)
		default:
			first = unsafe.Pointer(findItab(parameter.Interface(), objectType))
			accepted = first != nil
		}
	}
	if !accepted {
		fatal("runtime.SetFinalizer: cannot pass " + objectType.String() + " to finalizer " + t.String())
	}

	// The argument is in registers, followed by the address of a block for large results.
	resultSize := uintptr(0)
	for results, i := signature.Results(), 0; i < len(results); i++ {
		resultSize += alignUp(results[i].Type().Size, wordSize)
	}
	call := *(*func(a, b, c unsafe.Pointer))(unsafe.Pointer(&closure))
	return func(object unsafe.Pointer) {
		if results := newArray(wordOfPointer(), resultSize); first == nil {
			call(object, results, nil)
		} else {
			call(first, object, results)
		}
	}
}

// wordOfPointer returns a layout under which the collector treats every word as a possible pointer.
func wordOfPointer() *abi.Type {
	var sample any = unsafe.Pointer(nil)
	return efaceOf(&sample).Type
}

// A Cleanup identifies a call that [AddCleanup] has arranged.
type Cleanup struct {
	id      uint64
	address uintptr // not a pointer, which would keep the object alive
}

// AddCleanup arranges for cleanup(arg) to be called, in another goroutine, some time after the object
// that ptr points into has become unreachable and any finalizer of it has run. An object may have
// many cleanups, and they run in no particular order.
//
// Neither cleanup nor arg may lead to the object, or it is never unreachable; AddCleanup panics
// if it sees that one does. As with [SetFinalizer], the call may never happen.
func AddCleanup[T, S any](ptr *T, cleanup func(S), arg S) Cleanup {
	closure := *(*unsafe.Pointer)(unsafe.Pointer(&cleanup))
	return addCleanup(unsafe.Pointer(ptr), func(unsafe.Pointer) { cleanup(arg) }, closure, arg)
}

// checkCleanup panics if a cleanup's argument or closure plainly keeps its object alive.
func checkCleanup(object, closure unsafe.Pointer, argument any) {
	s := spanOf(uintptr(object))
	isInObject := func(p uintptr) bool {
		mayBeShared := s == nil || !s.hasPointers && s.slotSize == tinyBlockSize
		return p == uintptr(object) || !mayBeShared && spanOf(p) == s && s.slotOf(p) == s.slotOf(uintptr(object))
	}
	if e := efaceOf(&argument); e.Type != nil && (e.Type.Kind == abi.Pointer || e.Type.Kind == abi.UnsafePointer) {
		if e.Data == object {
			panic("runtime.AddCleanup: ptr is equal to arg, cleanup will never run")
		} else if isInObject(uintptr(e.Data)) {
			panic("runtime.AddCleanup: ptr is within arg, cleanup will never run")
		}
	}
	if home := spanOf(uintptr(closure)); home != nil && s != nil {
		for word := range uintptr(maxShapeWords) {
			if home.mask>>word&1 != 0 && isInObject(*wordAt(uintptr(closure) + word*wordSize)) {
				panic("runtime.AddCleanup: cleanup function closes over ptr, cleanup will never run")
			}
		}
	}
}

//go:noinline
func addCleanup(object unsafe.Pointer, run func(unsafe.Pointer), closure unsafe.Pointer, argument any) Cleanup {
	if object == nil {
		panic("runtime.AddCleanup: ptr is nil")
	}
	forceHeap(object)
	checkCleanup(object, closure, argument)
	s := spanOf(uintptr(object))
	if s == nil {
		return Cleanup{}
	}
	cleanups.start()
	id := attachments.lastID.Add(1)
	a := lockAttachments(object).attach(object, attachedCleanup)
	a.id, a.run = id, run
	s.lock.unlock()
	KeepAlive(object)
	return Cleanup{id, uintptr(object)}
}

// Stop cancels the call, unless the object is unreachable already.
func (c Cleanup) Stop() {
	if s := spanOf(c.address); s != nil {
		s.lock.lock()
		s.settleAttachments()
		detach(s.find(unsafe.Pointer(c.address), attachedCleanup, c.id))
		s.lock.unlock()
	}
}

// A Pinner keeps objects alive and in place until Unpin. Its zero value is ready to use.
type Pinner struct {
	pinned *pinnedObjects
}

// The collector moves nothing on the heap, so to pin an object is to refer to it.
type pinnedObjects struct {
	objects []unsafe.Pointer
}

// Pin pins the object that pointer refers to. It panics unless pointer is a pointer or an unsafe.Pointer.
func (p *Pinner) Pin(pointer any) {
	e := efaceOf(&pointer)
	if e.Type == nil {
		panic(runtimeError("runtime.Pinner: argument is nil"))
	}
	if e.Type.Kind != abi.Pointer && e.Type.Kind != abi.UnsafePointer {
		panic(runtimeError("runtime.Pinner: argument is not a pointer: " + e.Type.String()))
	}
	if p.pinned == nil {
		p.pinned = new(pinnedObjects)
		SetFinalizer(p.pinned, func(pinned *pinnedObjects) {
			if len(pinned.objects) != 0 {
				panic(runtimeError("runtime.Pinner: found leaking pinned pointer; forgot to call Unpin()?"))
			}
		})
	}
	p.pinned.objects = append(p.pinned.objects, e.Data)
}

// Unpin releases all objects that p has pinned.
func (p *Pinner) Unpin() {
	if p.pinned != nil {
		clear(p.pinned.objects)
		p.pinned.objects = p.pinned.objects[:0]
	}
}
