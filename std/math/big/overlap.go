//go:build !bootstrap

package big

// overlap reports whether x and y are parts of one array, by whether their capacities end together.
func overlap(x, y natural) bool {
	if cap(x) == 0 || cap(y) == 0 {
		return false
	}
	x, y = x[:cap(x)], y[:cap(y)]
	return &x[len(x)-1] == &y[len(y)-1]
}
