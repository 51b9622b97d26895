package time

// Format returns t as the layout prescribes; see [Layout].
func (t Time) Format(layout string) string {
	var space [64]byte
	return string(t.AppendFormat(space[:0], layout))
}

// AppendFormat appends the result of [Time.Format] to b.
func (t Time) AppendFormat(b []byte, layout string) []byte {
	zoneName, offset := t.Zone()
	today, second := splitDay(t.Unix() + int64(offset))
	year, month, dayOfMonth := today.date()
	hour, min, sec := clockOf(second)

	if layout == RFC3339 || layout == RFC3339Nano { // the layouts of logs and JSON skip the interpreter
		b = append(appendInt(b, year, 4), '-')
		b = append(appendInt(b, int(month), 2), '-')
		b = append(appendInt(b, dayOfMonth, 2), 'T')
		b = append(appendInt(b, hour, 2), ':')
		b = append(appendInt(b, min, 2), ':')
		if b = appendInt(b, sec, 2); len(layout) == len(RFC3339Nano) {
			b = appendFraction(b, t.Nanosecond(), ".999999999")
		}
		return appendOffset(b, offset, "Z07:00")
	}

	for layout != "" {
		literal, f, element, rest := nextElement(layout)
		b, layout = append(b, literal...), rest
		switch f {
		case yearField:
			if len(element) == 2 {
				b = appendInt(b, max(year, -year)%100, 2)
			} else {
				b = appendInt(b, year, 4)
			}
		case monthField:
			b = appendNumber(b, int(month), element)
		case dayField:
			b = appendNumber(b, dayOfMonth, element)
		case yearDayField:
			b = appendNumber(b, int(today-dayOf(year, January, 0)), element)
		case hourField:
			b = appendNumber(b, hour, element)
		case hour12Field:
			b = appendNumber(b, (hour+11)%12+1, element)
		case minuteField:
			b = appendNumber(b, min, element)
		case secondField:
			b = appendNumber(b, sec, element)
		case fractionField:
			b = appendFraction(b, t.Nanosecond(), element)
		case monthNameField:
			b = append(b, nameFor(month.String(), element)...)
		case weekdayField:
			b = append(b, nameFor(today.weekday().String(), element)...)
		case meridiemField:
			b = append(b, meridiem(hour >= 12, element)...)
		case offsetField:
			b = appendOffset(b, offset, element)
		case zoneField:
			if b = append(b, zoneName...); zoneName == "" {
				b = appendOffset(b, offset, "-0700")
			}
		}
	}
	return b
}

// appendNumber pads n to the width of its element.
func appendNumber(b []byte, n int, element string) []byte {
	start := len(b)
	b = appendInt(b, n, len(element))
	for i := start; element[0] == '_' && b[i] == '0'; i++ {
		b[i] = ' '
	}
	return b
}

// nameFor abbreviates a name if its element is abbreviated.
func nameFor(name, element string) string {
	if len(element) == 3 {
		return name[:3]
	}
	return name
}

func meridiem(afternoon bool, element string) string {
	switch {
	case afternoon:
		return element
	case element == "PM":
		return "AM"
	}
	return "am"
}

func appendOffset(b []byte, offset int, element string) []byte {
	if offset == 0 && element[0] == 'Z' {
		return append(b, 'Z')
	}
	sign := byte('+')
	if offset <= -60 {
		sign, offset = '-', -offset
	}
	hours, minutes, seconds := clockOf(offset)
	parts, separator := offsetShape(element)
	b = appendInt(append(b, sign), hours, 2)
	if parts > 1 {
		b = appendInt(append(b, separator...), minutes, 2)
	}
	if parts > 2 {
		b = appendInt(append(b, separator...), seconds, 2)
	}
	return b
}

// String formats t for debugging, as "2006-01-02 15:04:05.999999999 -0700 MST" and,
// if it has a monotonic reading, " m=" and that reading in seconds.
func (t Time) String() string {
	var space [96]byte
	b := t.AppendFormat(space[:0], DateTime+".999999999 -0700 MST")
	if !t.hasMonotonic() {
		return string(b)
	}
	reading, sign := uint64(t.ext), " m=+"
	if t.ext < 0 {
		reading, sign = -reading, " m=-"
	}
	b = appendPadded(append(b, sign...), reading/1e9, 0)
	return string(appendFraction(b, int(reading%1e9), ".000000000"))
}

// GoString formats t as a call of [Date], for the %#v verb of fmt.
func (t Time) GoString() string {
	year, month, dayOfMonth := t.Date()
	hour, min, sec := t.Clock()
	b := append(appendInt([]byte("time.Date("), year, 0), ", time."+month.String()...)
	for _, n := range [...]int{dayOfMonth, hour, min, sec, t.Nanosecond()} {
		b = appendInt(append(b, ", "...), n, 0)
	}
	switch t.Location() {
	case UTC:
		return string(b) + ", time.UTC)"
	case Local:
		return string(b) + ", time.Local)"
	}
	return string(b) + ", time.Location(" + quote(t.loc.name) + "))"
}
