package time

// A Month is a month of the year.
type Month int

// The months.
const (
	January Month = iota + 1
	February
	March
	April
	May
	June
	July
	August
	September
	October
	November
	December
)

// A Weekday is a day of the week.
type Weekday int

// The days of the week.
const (
	Sunday Weekday = iota
	Monday
	Tuesday
	Wednesday
	Thursday
	Friday
	Saturday
)

var (
	monthNames = [...]string{
		"January", "February", "March", "April", "May", "June",
		"July", "August", "September", "October", "November", "December",
	}
	weekdayNames = [...]string{"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"}
)

// String returns the month's English name.
func (m Month) String() string { return nameOf(monthNames[:], "Month", int(m), int(January)) }

// String returns the day's English name.
func (d Weekday) String() string { return nameOf(weekdayNames[:], "Weekday", int(d), int(Sunday)) }

func nameOf(names []string, kind string, value, first int) string {
	if i := uint(value - first); i < uint(len(names)) {
		return names[i]
	}
	return "%!" + kind + "(" + string(appendPadded(nil, uint64(value), 0)) + ")"
}

const (
	secondsPerDay = 24 * 60 * 60

	// The arithmetic below uses years that start on 1 March, so that a leap day comes last.
	daysPer4Years   = 4*365 + 1
	daysPer100Years = 25*daysPer4Years - 1
	daysPer400Years = 4*daysPer100Years + 1
	daysBefore1970  = 719468 // from 1 March of year 0
)

// A day counts from 1 January 1970.
type day int64

// dayOf returns the day of a date. The month and the day of the month may be out of range.
func dayOf(year int, month Month, dayOfMonth int) day {
	carry, sinceMarch := divide(int64(month)-int64(March), 12)
	cycles, years := divide(int64(year)+carry, 400)
	days := cycles*daysPer400Years + years*365 + years/4 - years/100
	days += (153*sinceMarch + 2) / 5 // from March on, every five months have 153 days
	return day(days + int64(dayOfMonth) - 1 - daysBefore1970)
}

func (d day) date() (year int, month Month, dayOfMonth int) {
	cycles, remainder := divide(int64(d)+daysBefore1970, daysPer400Years)
	days := uint32(remainder)
	centuries := min(days/daysPer100Years, 3)
	days -= centuries * daysPer100Years
	leapCycles, days := days/daysPer4Years, days%daysPer4Years
	years := min(days/365, 3)
	days -= years * 365

	sinceMarch := (5*days + 2) / 153
	year = int(400*cycles) + int(100*centuries+4*leapCycles+years)
	month = March + Month(sinceMarch)
	if month > December {
		year, month = year+1, month-12
	}
	return year, month, int(days-(153*sinceMarch+2)/5) + 1
}

func (d day) weekday() Weekday {
	_, weekday := divide(int64(d)+int64(Thursday), 7)
	return Weekday(weekday)
}

// ordinal returns d's year, and its number in that year from 1.
func (d day) ordinal() (year, yearDay int) {
	year, _, _ = d.date()
	return year, int(d - dayOf(year, January, 0))
}

func daysIn(year int, month Month) int { return int(dayOf(year, month+1, 1) - dayOf(year, month, 1)) }

// splitDay returns the day of a Unix time, and the seconds into it.
func splitDay(unix int64) (day, int) {
	// The calendar starts on 1 March -292277022400. Anything earlier wraps
	// around to the far future, which is how programs detect an overflow.
	const firstDay = -292277022400/400*daysPer400Years - daysBefore1970
	elapsed := uint64(unix - firstDay*secondsPerDay)
	return firstDay + day(elapsed/secondsPerDay), int(elapsed % secondsPerDay)
}

func clockOf(second int) (hour, min, sec int) { return second / 3600, second / 60 % 60, second % 60 }

// localSeconds is t.Unix as the clocks of t's location show it.
func (t Time) localSeconds() int64 {
	unix := t.Unix()
	if t.loc == nil {
		return unix
	}
	return unix + int64(t.loc.periodAt(unix).zone.offset)
}

func (t Time) day() day {
	d, _ := splitDay(t.localSeconds())
	return d
}

func (t Time) secondOfDay() int {
	_, second := splitDay(t.localSeconds())
	return second
}

// Date returns the time at which the clocks of loc show the given date and time. A value out of
// its range carries over: 32 October is 1 November. If the clocks skip that time or show it
// twice, the result is right in one of the two zones involved. Date panics if loc is nil.
func Date(year int, month Month, day, hour, min, sec, nsec int, loc *Location) Time {
	if loc == nil {
		panic("time: missing Location in call to Date")
	}
	carry, nanoseconds := divide(int64(nsec), 1e9)
	local := int64(dayOf(year, month, day))*secondsPerDay + int64(hour)*3600 + int64(min)*60 + int64(sec) + carry

	// Reading the local time as if it were UTC finds the right period or a neighbour.
	p := loc.periodAt(local)
	if guess := local - int64(p.zone.offset); !p.contains(guess) {
		p = loc.periodAt(guess)
	}
	return Time{wall: uint64(nanoseconds), ext: local - int64(p.zone.offset) + unixEpoch}.In(loc)
}

// AddDate moves t along the calendar of its location, keeping the time of day. The result
// carries over as in [Date], so a month after 31 October is 1 December.
func (t Time) AddDate(years, months, days int) Time {
	d, second := splitDay(t.localSeconds())
	year, month, dayOfMonth := d.date()
	return Date(year+years, month+Month(months), dayOfMonth+days, 0, 0, second, t.Nanosecond(), t.Location())
}

// Date returns t's year, month and day of the month.
func (t Time) Date() (year int, month Month, day int) { return t.day().date() }

// Year returns t's year.
func (t Time) Year() int {
	year, _, _ := t.Date()
	return year
}

// Month returns t's month.
func (t Time) Month() Month {
	_, month, _ := t.Date()
	return month
}

// Day returns t's day of the month.
func (t Time) Day() int {
	_, _, dayOfMonth := t.Date()
	return dayOfMonth
}

// Weekday returns t's day of the week.
func (t Time) Weekday() Weekday { return t.day().weekday() }

// YearDay returns t's day of the year, from 1 to 366.
func (t Time) YearDay() int {
	_, yearDay := t.day().ordinal()
	return yearDay
}

// ISOWeek returns t's week by ISO 8601: weeks start on Monday, and belong to the year of their Thursday.
func (t Time) ISOWeek() (year, week int) {
	today := t.day()
	sinceMonday := (today - 1).weekday()
	year, yearDay := (today - day(sinceMonday) + 3).ordinal()
	return year, (yearDay + 6) / 7
}

// Clock returns t's time of day.
func (t Time) Clock() (hour, min, sec int) { return clockOf(t.secondOfDay()) }

// Hour returns t's hour, from 0 to 23.
func (t Time) Hour() int { return t.secondOfDay() / 3600 }

// Minute returns t's minute, from 0 to 59.
func (t Time) Minute() int { return t.secondOfDay() / 60 % 60 }

// Second returns t's second, from 0 to 59.
func (t Time) Second() int { return t.secondOfDay() % 60 }
