package syscall

// unixEpoch is the start of 1970 as a Filetime.
const unixEpoch = 116444736000000000

// Nanoseconds returns an instant as nanoseconds since 1970.
func (ft *Filetime) Nanoseconds() int64 {
	return (int64(ft.HighDateTime)<<32 + int64(ft.LowDateTime) - unixEpoch) * 100
}

// NsecToFiletime converts nanoseconds since 1970.
func NsecToFiletime(nsec int64) (ft Filetime) {
	ticks := nsec/100 + unixEpoch
	return Filetime{uint32(ticks), uint32(ticks >> 32)}
}

// NsecToTimespec converts nanoseconds.
func NsecToTimespec(nsec int64) (ts Timespec) { return Timespec{nsec / 1e9, nsec % 1e9} }

// TimespecToNsec is [Timespec.Nano].
func TimespecToNsec(ts Timespec) int64 { return ts.Nano() }

// Nano returns the time in nanoseconds.
func (ts *Timespec) Nano() int64 { return ts.Sec*1e9 + ts.Nsec }

// Unix returns the time in seconds and nanoseconds.
func (ts *Timespec) Unix() (sec int64, nsec int64) { return ts.Sec, ts.Nsec }

// NsecToTimeval converts nanoseconds.
func NsecToTimeval(nsec int64) (tv Timeval) {
	return Timeval{int32(nsec / 1e9), int32(nsec % 1e9 / 1e3)}
}

// Nano returns the time in nanoseconds.
func (tv *Timeval) Nano() int64 { return int64(tv.Sec)*1e9 + int64(tv.Usec)*1e3 }

// Nanoseconds is [Timeval.Nano].
func (tv *Timeval) Nanoseconds() int64 { return tv.Nano() }

// Unix returns the time in seconds and nanoseconds.
func (tv *Timeval) Unix() (sec int64, nsec int64) { return int64(tv.Sec), int64(tv.Usec) * 1e3 }

// Gettimeofday stores the present time.
func Gettimeofday(tv *Timeval) (err error) {
	var now Filetime
	GetSystemTimeAsFileTime(&now)
	*tv = NsecToTimeval(now.Nanoseconds())
	return nil
}
