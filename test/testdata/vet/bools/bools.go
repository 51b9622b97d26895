package bools

type flag bool

const limit = 3

func conditions(a, b bool, n, m int, s string, p *int, f func() int, c chan bool, items []int) {
	_ = a || a
	_ = a && b && a
	_ = n == 1 || n == 1
	_ = (n > m) || b || (n > m)
	_ = n != 1 || n != 2
	_ = n == 1 && n == 2
	_ = s != "a" || b || "b" != s
	_ = n == limit && (b && n == 0)
	_ = len(items) == 0 || len(items) == 0
	_ = flag(a) && flag(a)
	_ = b && (n+m == 1 || n+m == 1)
	_ = a || a || a
	_ = n != 1 || n != 2 || n != 3
	_ = f() == 1 || a || a

	_ = f() == 1 || f() == 1
	_ = <-c || <-c
	_ = a || f() == 0 || a
	_ = n == 1 || n == 2
	_ = n != m || n != 2
	_ = p != nil || p != nil
}
