package tar

import (
	"syscall"
	"time"
)

func otherTimes(stat *syscall.Stat_t) (accessed, changed time.Time) {
	return time.Unix(stat.Atim.Unix()), time.Unix(stat.Ctim.Unix())
}

func splitDevice(device int64) (major, minor int64) {
	return device>>8&0xfff | device>>32&0xfffff000, device&0xff | device>>12&0xffffff00
}
