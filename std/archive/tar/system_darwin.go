package tar

import (
	"syscall"
	"time"
)

func otherTimes(stat *syscall.Stat_t) (accessed, changed time.Time) {
	return time.Unix(stat.Atimespec.Unix()), time.Unix(stat.Ctimespec.Unix())
}

func splitDevice(device int64) (major, minor int64) {
	return device >> 24 & 0xff, device & 0xffffff
}
