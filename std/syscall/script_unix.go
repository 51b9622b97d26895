//go:build unix

package syscall

import "unsafe"

// A script is the system calls that a new process makes before it runs its program. The child
// has no working runtime, so the parent decides everything, and the child only follows the list.
type script struct {
	steps  []*step
	err    error   // from writing the script
	report uintptr // where the child writes the error that stops it

	forkState
}

// A step is a system call, or an action that perform knows.
type step struct {
	number   uintptr
	args     [5]arg
	optional bool     // a failure is ignored
	result   *uintptr // where its result goes, if anywhere: an argument of a later step
}

func (s *script) add(number uintptr, args ...arg) *step {
	next := &step{number: number}
	copy(next.args[:], args)
	s.steps = append(s.steps, next)
	return next
}

func (s *script) text(text string) arg {
	p, err := BytePtrFromString(text)
	if err != nil {
		s.err = err
	}
	return ptr(p)
}

func (s *script) texts(texts []string) arg {
	pointers, err := SlicePtrFromStrings(texts)
	if err != nil {
		s.err = err
	}
	return buf(pointers)
}

// arrangeFiles gives each file its number. Those that an earlier one would overwrite are first moved out of the way.
func (s *script) arrangeFiles(files []uintptr) {
	const closed = ^uintptr(0)
	count := max(len(files), 3) // standard streams that are not given are closed
	moveAside := func(fd uintptr, destination *uintptr) {
		s.add(sysFcntl, num(fd), num(F_DUPFD_CLOEXEC), num(count)).result = destination
	}
	if s.report < uintptr(count) {
		moveAside(s.report, &s.report)
	}
	var placing script
	for i := range count {
		switch {
		case i >= len(files) || files[i] == closed:
			placing.add(sysClose, num(i)).optional = true
		case files[i] == uintptr(i):
			placing.add(sysFcntl, num(i), num(F_SETFD), num(0))
		default:
			dup := placing.add(sysDup2, num(files[i]), num(i))
			if files[i] < uintptr(i) {
				moveAside(files[i], &dup.args[0].number)
			}
		}
	}
	s.steps = append(s.steps, placing.steps...)
}

// run follows the script in the child, and does not return. It must not allocate, grow the stack or store a pointer.
//
//go:nosplit
//go:noinline
func (s *script) run() {
	for _, next := range s.steps {
		result, errno := next.perform()
		if errno != 0 && !next.optional {
			callInChild(sysWrite, s.report, uintptr(unsafe.Pointer(&errno)), unsafe.Sizeof(errno))
			break
		}
		if next.result != nil {
			*next.result = result
		}
	}
	for {
		callInChild(sysExit, 253, 0, 0)
	}
}
