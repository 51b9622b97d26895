package unreachable

import "os"

func afterReturn() {
	return
	println(1)
	println(2)
}

func afterPanic() int {
	panic(1)
	return 1
}

func afterLoop() {
	for {
	}
	println()
}

func afterBranches(b bool) {
	if b {
		return
	} else {
		panic(b)
	}
	println()
}

func inLoops(items []int) {
	for range items {
		continue
		println()
	}
	for {
		break
		println()
	}
	println()
}

func afterSwitch(n int, v any) {
	switch n {
	case 1:
		fallthrough
	default:
		return
	}
	switch v.(type) {
	default:
		return
	}
	println()
}

func afterSelect(c chan int) {
	select {
	case <-c:
		return
	}
	println()
}

func afterGoto() {
	goto end
	println()
end:
	select {}
	{
		println()
	}
}

var literal = func() {
outer:
	for {
		for {
			continue outer
		}
		println()
	}
	var _ int
}

func twice() {
	return
	println()
	return
	println()
}

func fine(n int) {
outer:
	for {
		switch n {
		case 1:
			break outer
		default:
			break
		}
		println()
	}
	switch n {
	case 1:
		return
	}
	os.Exit(1)
	println()
}
