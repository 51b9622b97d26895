package time

// A ParseError says why a text is not a time.
type ParseError struct {
	Layout     string
	Value      string
	LayoutElem string // the part of Layout that did not match
	ValueElem  string // what was left of Value
	Message    string // if not empty, the cause
}

// Error describes the problem.
func (e *ParseError) Error() string {
	cause := e.Message
	if cause == "" {
		cause = " as " + quote(e.Layout) + ": cannot parse " + quote(e.ValueElem) + " as " + quote(e.LayoutElem)
	}
	return "parsing time " + quote(e.Value) + cause
}

// Parse reads a time that is formatted as the layout prescribes; see [Layout].
//
// What the layout lacks is zero, or one for the month and day, and the location is UTC.
// Seconds may have a fraction even if the layout does not. A two-digit year is from 1969 to 2068,
// and a weekday is checked only for its spelling. An offset or abbreviation that [Local] uses at
// that time gives a time in Local. Any other gives a fixed zone, whose offset is zero if the text has none.
func Parse(layout, value string) (Time, error) { return parse(layout, value, UTC, Local) }

// ParseInLocation is [Parse] with loc in place of both UTC and Local.
func ParseInLocation(layout, value string, loc *Location) (Time, error) {
	return parse(layout, value, loc, loc)
}

// reading holds the parts of a time as they are read.
type reading struct {
	year, month, day, yearDay int // the last three are -1 if absent
	hour, minute, second      int
	nanosecond                int
	meridiem                  byte // 'a', 'p' or 0
	isUTC, hasOffset          bool
	offset                    int
	outOfRange                string // names a field with a bad value
}

func parse(layout, value string, fallback, local *Location) (Time, error) {
	if layout == RFC3339 || layout == RFC3339Nano { // the layouts of logs and JSON skip the interpreter, unless it must explain
		if r := (reading{yearDay: -1}); r.readRFC3339(value) {
			return r.locate("", fallback, local), nil
		}
	}
	r := reading{month: -1, day: -1, yearDay: -1}
	text, zoneName := cursor(value), ""
	fail := func(element string, at cursor, message string) (Time, error) {
		return Time{}, &ParseError{layout, clone(value), element, clone(at), message}
	}
	for remaining := layout; remaining != ""; {
		literal, f, element, rest := nextElement(remaining)
		if remaining = rest; !text.skipLiteral(literal) {
			return fail(literal, text, "")
		}
		before, ok := text, true
		if f == zoneField {
			zoneName = text.take(zoneNameLength(text))
			ok, r.isUTC = zoneName != "", r.isUTC || zoneName == "UTC"
		} else if f != noField {
			ok = r.readField(&text, f, element, rest)
		}
		if r.outOfRange != "" {
			return fail(element, text, ": "+r.outOfRange+" out of range")
		}
		if !ok {
			return fail(element, before, "")
		}
	}
	if text != "" {
		return fail("", text, ": extra text: "+quote(string(text)))
	}
	if problem := r.settle(); problem != "" {
		return fail("", "", ": "+problem)
	}
	return r.locate(zoneName, fallback, local), nil
}

func (r *reading) readRFC3339(value string) (ok bool) {
	const shape = "0000-00-00T00:00:00"
	if len(value) <= len(shape) {
		return false
	}
	for i := range len(shape) {
		if value[i] != shape[i] && (shape[i] != '0' || !isDigit(value[i])) {
			return false
		}
	}
	pair := func(at int) int { return 10*int(value[at]-'0') + int(value[at+1]-'0') }
	r.year, r.month, r.day = 100*pair(0)+pair(2), pair(5), pair(8)
	r.hour, r.minute, r.second = pair(11), pair(14), pair(17)
	if r.month < 1 || r.month > 12 || r.hour > 23 || r.minute > 59 || r.second > 59 {
		return false
	}
	text := cursor(value[len(shape):])
	return r.readFraction(&text, ".999999999") && r.readOffset(&text, "Z07:00") &&
		text == "" && r.outOfRange == "" && r.settle() == ""
}

// skipLiteral matches text of a layout, in which a run of spaces matches any such run.
func (c *cursor) skipLiteral(literal string) bool {
	isSpace := func(c byte) bool { return c == ' ' }
	for want := cursor(literal); want != ""; {
		if want[0] != ' ' {
			if !c.accept(want.take(1)) {
				return false
			}
		} else if want.while(isSpace); c.while(isSpace) == "" && *c != "" {
			return false
		}
	}
	return true
}

// readField reads one element. rest is the layout after it.
func (r *reading) readField(text *cursor, f field, element, rest string) (ok bool) {
	least := 1
	if element[0] == '0' {
		least = len(element)
	}
	bounded := func(destination *int, name string, low, high int) {
		if *destination, ok = text.number(least, 2); ok && (*destination < low || *destination > high) {
			r.outOfRange = name
		}
	}
	switch f {
	case yearField:
		if r.year, ok = text.number(len(element), len(element)); len(element) == 2 {
			r.year = 1969 + (r.year+100-69)%100
		}
	case monthField:
		bounded(&r.month, "month", 1, 12)
	case dayField, yearDayField:
		for i := 0; element[i] == '_'; i++ {
			text.accept(" ")
		}
		if f == dayField {
			r.day, ok = text.number(least, 2)
		} else {
			r.yearDay, ok = text.number(least, 3)
		}
	case hourField:
		bounded(&r.hour, "hour", 0, 23)
	case hour12Field:
		bounded(&r.hour, "hour", 0, 12)
	case minuteField:
		bounded(&r.minute, "minute", 0, 59)
	case secondField:
		if bounded(&r.second, "second", 0, 59); ok && r.outOfRange == "" && text.atFraction() {
			if _, next, _, _ := nextElement(rest); next != fractionField {
				r.readFraction(text, ".9")
			}
		}
	case fractionField:
		ok = r.readFraction(text, element)
	case monthNameField:
		r.month = text.name(monthNames[:], element) + 1
		ok = r.month > 0
	case weekdayField:
		ok = text.name(weekdayNames[:], element) >= 0
	case meridiemField:
		first := text.at(0)
		ok, r.meridiem = text.accept(element) || text.accept(meridiem(false, element)), first|0x20
	case offsetField:
		ok = r.readOffset(text, element)
	}
	return ok
}

// name reads one of the names in either case, and returns its index or -1.
func (c *cursor) name(names []string, element string) int {
	for i, name := range names {
		name = nameFor(name, element)
		n := 0
		for n < len(name) && c.at(n)|0x20 == name[n]|0x20 {
			n++
		}
		if n == len(name) {
			c.take(n)
			return i
		}
	}
	return -1
}

func (c cursor) atFraction() bool { return (c.at(0) == '.' || c.at(0) == ',') && isDigit(c.at(1)) }

// readFraction reads as many digits as an element of 0s has, or all there are for one of 9s.
func (r *reading) readFraction(text *cursor, element string) bool {
	exact := element[1] == '0'
	if !text.atFraction() {
		if exact && text.firstOf(".-", ",-") > 0 {
			r.outOfRange = "fractional second"
		}
		return !exact
	}
	after := (*text)[1:]
	digits := cursor(after.while(isDigit))
	if exact {
		if len(digits) < len(element)-1 {
			return false
		}
		digits = digits[:len(element)-1]
	}
	text.take(1 + len(digits))
	missing := 9 - len(digits)
	r.nanosecond, _ = digits.number(1, 9)
	for range missing {
		r.nanosecond *= 10
	}
	return true
}

func (r *reading) readOffset(text *cursor, element string) bool {
	if element[0] == 'Z' && text.accept("Z") {
		r.isUTC = true
		return true
	}
	if len(*text) < len(element) {
		return false
	}
	sign := text.take(1)
	parts, separator := offsetShape(element)
	var values [3]int
	ok := sign == "-" || sign == "+"
	for i, isNumber := 0, true; i < parts && isNumber; i++ {
		if i > 0 && !text.accept(separator) {
			return false
		}
		values[i], isNumber = text.number(2, 2)
		ok = ok && isNumber
	}
	switch { // the limits are generous, since some systems write 24 hours or 60 minutes
	case values[2] > 60:
		r.outOfRange = "time zone offset second"
	case values[1] > 60:
		r.outOfRange = "time zone offset minute"
	case values[0] > 24:
		r.outOfRange = "time zone offset hour"
	}
	r.hasOffset, r.offset = true, 3600*values[0]+60*values[1]+values[2]
	if sign == "-" {
		r.offset = -r.offset
	}
	return ok
}

// zoneNameLength measures the zone abbreviation that starts text, or returns 0. Abbreviations
// follow no standard, so this goes by their usual shapes, with the exceptions of the IANA database.
func zoneNameLength(text cursor) int {
	if len(text) < 3 {
		return 0
	}
	if n := text.firstOf("UTC", "ChST", "MeST"); n > 0 {
		return n
	}
	if text.accept("GMT") {
		_, n := signedHours(text)
		return 3 + n
	}
	if _, n := signedHours(text); n > 0 {
		return n
	}
	letters := text.while(isUpper)
	if n := len(letters); n == 3 || (n == 4 || n == 5) && letters[n-1] == 'T' || letters == "WITA" {
		return n
	}
	return 0
}

// signedHours reads the likes of "+3" and "-04". The length is 0 if text starts otherwise.
func signedHours(text cursor) (hours, length int) {
	negative := text.accept("-")
	if !negative && !text.accept("+") {
		return 0, 0
	}
	digits := text.while(isDigit)
	n, used := leadingNumber(digits)
	switch {
	case digits == "" || used < len(digits) || n > 23:
		return 0, 0
	case negative:
		return -int(n), 1 + used
	}
	return int(n), 1 + used
}

// settle fills in what was absent, and says what is wrong with the date.
func (r *reading) settle() (problem string) {
	if r.meridiem == 'p' && r.hour < 12 {
		r.hour += 12
	} else if r.meridiem == 'a' && r.hour == 12 {
		r.hour = 0
	}
	if r.yearDay >= 0 {
		year, month, dayOfMonth := dayOf(r.year, January, r.yearDay).date()
		switch {
		case year != r.year:
			return "day-of-year out of range"
		case r.month >= 0 && r.month != int(month):
			return "day-of-year does not match month"
		case r.day >= 0 && r.day != dayOfMonth:
			return "day-of-year does not match day"
		}
		r.month, r.day = int(month), dayOfMonth
	}
	if r.month = max(r.month, 1); r.day < 0 {
		r.day = 1
	}
	if r.day == 0 || r.day > 28 && r.day > daysIn(r.year, Month(r.month)) {
		return "day out of range"
	}
	return ""
}

func (r *reading) locate(zoneName string, fallback, local *Location) Time {
	if !r.isUTC && !r.hasOffset && zoneName == "" {
		return Date(r.year, Month(r.month), r.day, r.hour, r.minute, r.second, r.nanosecond, fallback)
	}
	t := Date(r.year, Month(r.month), r.day, r.hour, r.minute, r.second, r.nanosecond, UTC)
	if r.isUTC {
		return t
	}
	if r.hasOffset {
		t.ext -= int64(r.offset)
		if z := local.periodAt(t.Unix()).zone; z.offset == r.offset && (zoneName == "" || zoneName == z.name) {
			return t.In(local.orUTC())
		}
		return t.In(FixedZone(clone(zoneName), r.offset))
	}
	if z := local.zoneNamed(zoneName, t.Unix()); z != nil {
		t.ext -= int64(z.offset)
		return t.In(local.orUTC())
	}
	hours := 0
	if name := cursor(zoneName); name.accept("GMT") {
		hours, _ = signedHours(name)
	}
	return t.In(FixedZone(clone(zoneName), 3600*hours))
}
