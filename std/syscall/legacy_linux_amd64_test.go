package syscall

import "testing"

func TestGettimeofdayForAssembly(t *testing.T) {
	const year2020 = 1577836800
	var now Timeval
	if errno := gettimeofday(&now); errno != 0 || now.Sec < year2020 {
		t.Error(now, errno)
	}
}
