// Package time measures and displays time. Its calendar is the Gregorian one, without leap seconds.
//
// # Monotonic clocks
//
// The wall clock can be set, so the difference between two of its readings may be wrong.
// A result of [Now] therefore also carries a reading of the monotonic clock. Where both
// operands have one, comparison and subtraction use it; everything else uses the wall clock.
// [Time.Add] keeps the reading; rounding, changing the location and encoding drop it.
package time

import "math/bits"

// A Time is an instant, to the nanosecond, and the location in which to display it.
// The zero value is the start of year 1 in UTC. Pass it by value, and compare it with
// [Time.Equal], since == also looks at the location and the monotonic reading.
type Time struct {
	// The low 30 bits of wall are the nanoseconds. If the rest is zero, ext is the seconds since year 1.
	// Otherwise the rest is the seconds since packedEpoch, and ext is the monotonic reading.
	wall uint64
	ext  int64
	loc  *Location // nil for UTC
}

const (
	nanosecondBits = 30
	unixEpoch      = 719162 * secondsPerDay // 1970, in seconds since year 1
	packedEpoch    = unixEpoch - 1<<32      // in 1833; packed seconds reach to 2378
	maxInt64       = 1<<63 - 1
	minInt64       = -1 << 63
)

// processStart makes monotonic readings small and positive.
var processStart = nanotime() - 1

// Now returns the current time, in [Local].
func Now() Time {
	sec, nsec, mono := now()
	t := Time{uint64(nsec), sec + unixEpoch, Local}
	if mono == 0 {
		return t
	}
	return t.withMonotonic(mono - processStart)
}

// now reads both clocks; a fake one has no monotonic reading. Public modules reach it through go:linkname.
func now() (sec int64, nsec int32, mono int64) {
	mono, fake := timerClock()
	if fake {
		return mono / 1e9, int32(mono % 1e9), 0
	}
	sec, nsec = walltime()
	return sec, nsec, mono
}

// Unix returns the local time that is sec seconds and nsec nanoseconds after the start of 1970 in UTC.
// Either may be negative, and nsec may exceed a second.
func Unix(sec, nsec int64) Time {
	carry, nsec := divide(nsec, 1e9)
	return Time{uint64(nsec), sec + carry + unixEpoch, Local}
}

// UnixMilli is [Unix] for milliseconds.
func UnixMilli(msec int64) Time { return Unix(msec/1e3, msec%1e3*1e6) }

// UnixMicro is [Unix] for microseconds.
func UnixMicro(usec int64) Time { return Unix(usec/1e6, usec%1e6*1e3) }

// divide rounds down, so that the remainder is never negative.
func divide(n, by int64) (quotient, remainder int64) {
	quotient, remainder = n/by, n%by
	if remainder < 0 {
		return quotient - 1, remainder + by
	}
	return quotient, remainder
}

// addClamped returns a+b, or the nearest int64 and false.
func addClamped(a, b int64) (sum int64, exact bool) {
	sum = a + b
	if (sum^a)&(sum^b) < 0 {
		return maxInt64 ^ a>>63, false
	}
	return sum, true
}

// subClamped returns a-b, or the nearest int64.
func subClamped(a, b int64) int64 {
	difference := a - b
	if (a^b)&(a^difference) < 0 {
		return maxInt64 ^ a>>63
	}
	return difference
}

func (t Time) hasMonotonic() bool { return t.wall>>nanosecondBits != 0 }

// seconds counts from the start of year 1.
func (t Time) seconds() int64 {
	if t.hasMonotonic() {
		return packedEpoch + int64(t.wall>>nanosecondBits)
	}
	return t.ext
}

func (t Time) wallOnly() Time { return Time{uint64(t.Nanosecond()), t.seconds(), t.loc} }

// withMonotonic adds a reading to a time that has none, if there is room.
func (t Time) withMonotonic(reading int64) Time {
	if packed := uint64(t.ext - packedEpoch); packed != 0 && packed>>(64-nanosecondBits) == 0 {
		return Time{packed<<nanosecondBits | t.wall, reading, t.loc}
	}
	return t
}

// Nanosecond returns the part of t within its second, from 0 to 999999999.
func (t Time) Nanosecond() int { return int(t.wall & (1<<nanosecondBits - 1)) }

// Unix returns the seconds from the start of 1970 in UTC to t, rounded down.
func (t Time) Unix() int64 { return t.seconds() - unixEpoch }

// UnixMilli is [Time.Unix] in milliseconds. It is meaningless if that overflows.
func (t Time) UnixMilli() int64 { return 1e3*t.Unix() + int64(t.Nanosecond()/1e6) }

// UnixMicro is [Time.Unix] in microseconds. It is meaningless if that overflows.
func (t Time) UnixMicro() int64 { return 1e6*t.Unix() + int64(t.Nanosecond()/1e3) }

// UnixNano is [Time.Unix] in nanoseconds. It is meaningless before 1678 and after 2262.
func (t Time) UnixNano() int64 { return 1e9*t.Unix() + int64(t.Nanosecond()) }

// IsZero reports whether t is the same instant as the zero Time.
func (t Time) IsZero() bool { return t.wall == 0 && t.ext == 0 }

// Compare returns -1 if t is before u, +1 if it is after u, and 0 if they are the same instant.
func (t Time) Compare(u Time) int {
	a, b := t.ext, u.ext
	if !t.hasMonotonic() || !u.hasMonotonic() {
		if a, b = t.seconds(), u.seconds(); a == b {
			a, b = int64(t.Nanosecond()), int64(u.Nanosecond())
		}
	}
	if a == b {
		return 0
	}
	if a < b {
		return -1
	}
	return 1
}

// Before reports whether t is earlier than u.
func (t Time) Before(u Time) bool { return t.Compare(u) < 0 }

// After reports whether t is later than u.
func (t Time) After(u Time) bool { return t.Compare(u) > 0 }

// Equal reports whether t and u are the same instant, whatever their locations.
func (t Time) Equal(u Time) bool { return t.Compare(u) == 0 }

// Add returns t+d.
func (t Time) Add(d Duration) Time {
	carry, nsec := divide(int64(t.Nanosecond())+int64(d%Second), 1e9)
	sec, _ := addClamped(t.seconds(), int64(d/Second)+carry)
	sum := Time{uint64(nsec), sec, t.loc}
	if reading, exact := addClamped(t.ext, int64(d)); exact && t.hasMonotonic() {
		return sum.withMonotonic(reading)
	}
	return sum
}

// Sub returns t-u, or the nearest Duration if that does not fit.
func (t Time) Sub(u Time) Duration {
	if t.hasMonotonic() && u.hasMonotonic() {
		return Duration(subClamped(t.ext, u.ext))
	}
	const limit = maxInt64 / int64(Second)
	sec := max(-limit-2, min(subClamped(t.seconds(), u.seconds()), limit+2))
	// Each half fits, so only their sum can overflow.
	difference, _ := addClamped(sec/2*1e9, (sec-sec/2)*1e9+int64(t.Nanosecond()-u.Nanosecond()))
	return Duration(difference)
}

// Since returns Now().Sub(t).
func Since(t Time) Duration {
	if now, fake := timerClock(); !fake && t.hasMonotonic() {
		return Duration(subClamped(now-processStart, t.ext))
	}
	return Now().Sub(t)
}

// Until returns t.Sub(Now()).
func Until(t Time) Duration {
	if now, fake := timerClock(); !fake && t.hasMonotonic() {
		return Duration(subClamped(t.ext, now-processStart))
	}
	return t.Sub(Now())
}

// past returns how far t is beyond a multiple of d, counting from the zero Time.
func (t Time) past(d Duration) Duration {
	_, sec := divide(t.seconds(), int64(d))
	high, low := bits.Mul64(uint64(sec), 1e9)
	low, carry := bits.Add64(low, uint64(t.Nanosecond()), 0)
	_, remainder := bits.Div64(high+carry, low, uint64(d))
	return Duration(remainder)
}

// Truncate rounds t down to a multiple of d since the zero Time, regardless of its location.
// If d is not positive, it only drops the monotonic reading.
func (t Time) Truncate(d Duration) Time {
	if d <= 0 {
		return t.wallOnly()
	}
	return t.wallOnly().Add(-t.past(d))
}

// Round is [Time.Truncate] to the nearest multiple. A tie goes to the later one.
func (t Time) Round(d Duration) Time {
	if d <= 0 {
		return t.wallOnly()
	}
	past := t.past(d)
	if past >= d-past {
		past -= d
	}
	return t.wallOnly().Add(-past)
}

// In returns the same instant in another location. It panics if loc is nil.
func (t Time) In(loc *Location) Time {
	if loc == nil {
		panic("time: missing Location in call to Time.In")
	}
	if t.loc = loc; loc == &utcLocation {
		t.loc = nil
	}
	return t.wallOnly()
}

// UTC returns the same instant in [UTC].
func (t Time) UTC() Time { return t.In(&utcLocation) }

// Local returns the same instant in [Local].
func (t Time) Local() Time { return t.In(Local.orUTC()) }

// Location returns the location in which t is displayed.
func (t Time) Location() *Location {
	if t.loc == nil {
		return UTC
	}
	return t.loc
}

// Zone returns the abbreviation of the time zone in effect at t, and its seconds east of UTC.
func (t Time) Zone() (name string, offset int) {
	z := t.loc.periodAt(t.Unix()).zone
	return z.name, z.offset
}

// IsDST reports whether daylight saving time is in effect at t.
func (t Time) IsDST() bool { return t.loc.periodAt(t.Unix()).zone.isDST }

// ZoneBounds returns when the time zone in effect at t begins, and when the next one does.
// A bound that does not exist is the zero Time.
func (t Time) ZoneBounds() (start, end Time) {
	p := t.loc.periodAt(t.Unix())
	if p.start != minInt64 {
		start = Time{0, p.start + unixEpoch, t.loc}
	}
	if p.end != maxInt64 {
		end = Time{0, p.end + unixEpoch, t.loc}
	}
	return start, end
}
