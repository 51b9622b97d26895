package time

// Layouts for [Time.Format] and [Parse]. A layout shows how one particular time, Monday 2 January
// 2006 at 15:04:05 in the zone MST, seven hours west of UTC, would look. Its elements are:
//
//	year           2006 06
//	month          January Jan 01 1
//	weekday        Monday Mon
//	day of month   02 _2 2         (_ pads with spaces)
//	day of year    002 __2
//	hour           15 03 3         (the last two with PM or pm)
//	minute         04 4
//	second         05 5
//	fraction       .000 .999       (any number of digits, after a point or a comma; 9s drop trailing zeros)
//	zone           MST
//	offset         -07 -0700 -07:00 -070000 -07:00:00    (with Z for the sign, UTC is just "Z")
//
// All other text stands for itself.
const (
	Layout = "01/02 03:04:05PM '06 -0700"

	DateOnly = "2006-01-02"
	TimeOnly = "15:04:05"
	DateTime = DateOnly + " " + TimeOnly
	Kitchen  = "3:04PM"

	RFC3339     = DateOnly + "T" + TimeOnly + "Z07:00"
	RFC3339Nano = DateOnly + "T" + TimeOnly + ".999999999Z07:00"
	RFC1123     = "Mon, 02 Jan 2006 15:04:05 MST"
	RFC1123Z    = "Mon, 02 Jan 2006 15:04:05 -0700"
	RFC850      = "Monday, 02-Jan-06 15:04:05 MST"
	RFC822      = "02 Jan 06 15:04 MST"
	RFC822Z     = "02 Jan 06 15:04 -0700"

	Stamp      = "Jan _2 15:04:05"
	StampMilli = Stamp + ".000"
	StampMicro = Stamp + ".000000"
	StampNano  = Stamp + ".000000000"
	ANSIC      = "Mon " + Stamp + " 2006"
	UnixDate   = "Mon " + Stamp + " MST 2006"
	RubyDate   = "Mon Jan 02 15:04:05 -0700 2006"
)

// A field is what an element of a layout shows. The element's text says how.
type field uint8

const (
	noField field = iota
	monthField
	dayField
	hour12Field
	minuteField
	secondField
	yearField // up to here, in the order of their digits in a layout
	hourField
	yearDayField
	fractionField
	monthNameField
	weekdayField
	meridiemField
	zoneField
	offsetField
)

// nextElement splits a layout around its first element, which is empty if there is none.
func nextElement(layout string) (literal string, f field, element, rest string) {
	for i := range len(layout) {
		if f, length := elementAt(cursor(layout[i:])); length > 0 {
			return layout[:i], f, layout[i : i+length], layout[i+length:]
		}
	}
	return layout, noField, "", ""
}

// elementAt recognises the element that starts s, if there is one.
func elementAt(s cursor) (f field, length int) {
	switch first, second := s[0], s.at(1); first {
	case '0':
		if '1' <= second && second <= '6' {
			return field(second - '0'), 2
		}
		return yearDayField, s.firstOf("002")
	case '1', '2', '3', '4', '5':
		if s.startsWith("15") {
			return hourField, 2
		}
		if s.startsWith("2006") {
			return yearField, 4
		}
		return field(first - '0'), 1
	case '_':
		if second == '2' && !s.startsWith("_2006") {
			return dayField, 2
		}
		return yearDayField, s.firstOf("__2")
	case 'J':
		return monthNameField, s.nameLength("January")
	case 'M':
		if s.startsWith("MST") {
			return zoneField, 3
		}
		return weekdayField, s.nameLength("Monday")
	case 'P', 'p':
		return meridiemField, s.firstOf("PM", "pm")
	case '-', 'Z':
		if s[1:].startsWith("07") {
			return offsetField, 3 + s[3:].firstOf("0000", ":00:00", "00", ":00")
		}
	case '.', ',':
		if second != '0' && second != '9' {
			break
		}
		for length = 2; s.at(length) == second; {
			length++
		}
		if !isDigit(s.at(length)) {
			return fractionField, length
		}
	}
	return noField, 0
}

// firstOf returns the length of the first choice that starts c, or 0.
func (c cursor) firstOf(choices ...string) int {
	for _, choice := range choices {
		if c.startsWith(choice) {
			return len(choice)
		}
	}
	return 0
}

// nameLength matches a name, or its first three letters unless they begin some other word.
func (c cursor) nameLength(name string) int {
	if isLower(c.at(3)) {
		return c.firstOf(name)
	}
	return c.firstOf(name[:3])
}

// offsetShape says how many of hours, minutes and seconds an offset element has, and what separates them.
func offsetShape(element string) (parts int, separator string) {
	if len(element) > 3 && element[3] == ':' {
		return len(element) / 3, ":"
	}
	return len(element) / 2, ""
}
