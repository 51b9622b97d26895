package time

// A zoneRule is a POSIX TZ string such as "CET-1CEST,M3.5.0,M10.5.0/3", as RFC 9636 section 3.3 extends it.
type zoneRule struct {
	standard, daylight zone // daylight is zero if there is none
	begins, ends       yearlyTime
}

// A yearlyTime is a moment of every year, in the local time just before it.
type yearlyTime struct {
	form        byte // 'J': day from 1, without leap days; 'M': a weekday of a month; 0: day from 0
	day         int
	month, week int // week 5 is the last
	second      int
}

// parseZoneRule returns nil if text is not a rule.
func parseZoneRule(text cursor) *zoneRule {
	r := new(zoneRule)
	r.standard.name = text.ruleName()
	west, ok := text.ruleTime()
	if r.standard.offset = -west; r.standard.name == "" || !ok {
		return nil
	}
	if text == "" {
		return r
	}
	r.daylight = zone{text.ruleName(), r.standard.offset + 3600, true}
	if text != "" && text[0] != ',' {
		west, ok = text.ruleTime()
		r.daylight.offset = -west
	}
	if text == "" {
		text = ",M3.2.0,M11.1.0" // the custom is to assume the dates of the United States
	}
	if ok && r.daylight.name != "" && r.begins.read(&text) && r.ends.read(&text) && text == "" {
		return r
	}
	return nil
}

func (c *cursor) ruleName() string {
	if !c.accept("<") {
		return c.while(func(c byte) bool { return isLower(c | 0x20) })
	}
	name := c.while(func(c byte) bool { return c != '>' })
	c.accept(">")
	return name
}

// ruleTime reads [+-]hours[:minutes[:seconds]].
func (c *cursor) ruleTime() (seconds int, ok bool) {
	unit := 3600
	if c.accept("-") {
		unit = -unit
	} else {
		c.accept("+")
	}
	for more := true; more; more = unit != 0 && c.accept(":") {
		n, ok := c.number(1, 3)
		if !ok {
			return 0, false
		}
		seconds, unit = seconds+n*unit, unit/60
	}
	return seconds, true
}

func (y *yearlyTime) read(text *cursor) bool {
	ok := text.accept(",")
	number := func(prefix string, low, high int) int {
		hasPrefix := text.accept(prefix)
		n, isNumber := text.number(1, 3)
		ok = ok && hasPrefix && isNumber && low <= n && n <= high
		return n
	}
	switch text.at(0) {
	case 'J':
		y.form, y.day = 'J', number("J", 1, 365)
	case 'M':
		y.form, y.month, y.week, y.day = 'M', number("M", 1, 12), number(".", 1, 5), number(".", 0, 6)
	default:
		y.day = number("", 0, 365)
	}
	if y.second = 2 * 3600; ok && text.accept("/") {
		y.second, ok = text.ruleTime()
	}
	return ok
}

// in returns the Unix time of y in a year, given the zone before it.
func (y *yearlyTime) in(year int, before *zone) int64 {
	const januaryAndFebruary = 59
	d := dayOf(year, January, 1+y.day)
	switch {
	case y.form == 'J' && y.day <= januaryAndFebruary:
		d--
	case y.form == 'J':
		d = dayOf(year, March, y.day-januaryAndFebruary)
	case y.form == 'M':
		weekStart := min(dayOf(year, Month(y.month), 7*y.week-6), dayOf(year, Month(y.month)+1, -6))
		d = weekStart + day(y.day+7-int(weekStart.weekday()))%7
	}
	return int64(d)*secondsPerDay + int64(y.second-before.offset)
}

// periodAt looks among the changes of the years around unix for the two that enclose it.
func (r *zoneRule) periodAt(unix int64) period {
	p := period{&r.standard, minInt64, maxInt64}
	if !r.daylight.isDST {
		return p
	}
	consider := func(when int64, z *zone) {
		if when > unix {
			p.end = min(p.end, when)
		} else if when >= p.start {
			p.zone, p.start = z, when
		}
	}
	today, _ := splitDay(unix)
	thisYear, _, _ := today.date()
	for year := thisYear - 1; year <= thisYear+1; year++ {
		consider(r.begins.in(year, &r.standard), &r.daylight)
		consider(r.ends.in(year, &r.daylight), &r.standard)
	}
	return p
}
