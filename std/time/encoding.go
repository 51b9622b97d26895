package time

import "errors"

// appendRFC3339 refuses the times that RFC 3339 cannot express, in the name of a method.
func (t Time) appendRFC3339(b []byte, method string) ([]byte, error) {
	start := len(b)
	b = t.AppendFormat(b, RFC3339Nano)
	if b[start+4] != '-' || b[start] == '-' {
		return nil, errors.New("Time." + method + ": year outside of range [0,9999]")
	}
	if _, offset := t.Zone(); max(offset, -offset) >= secondsPerDay {
		return nil, errors.New("Time." + method + ": timezone hour outside of range [0,23]")
	}
	return b, nil
}

// AppendText appends t in the layout [RFC3339Nano]. It fails if the year or the offset does not fit that.
func (t Time) AppendText(b []byte) ([]byte, error) { return t.appendRFC3339(b, "AppendText") }

// MarshalText is [Time.AppendText] to a new slice.
func (t Time) MarshalText() ([]byte, error) {
	return t.appendRFC3339(make([]byte, 0, len(RFC3339Nano)), "MarshalText")
}

// UnmarshalText reads a time in the layout [RFC3339].
func (t *Time) UnmarshalText(data []byte) (err error) {
	*t, err = Parse(RFC3339, textOf(data)) // Parse copies what it keeps
	return err
}

// MarshalJSON is [Time.MarshalText] in quotes.
func (t Time) MarshalJSON() ([]byte, error) {
	b, err := t.appendRFC3339(append(make([]byte, 0, len(RFC3339Nano)+2), '"'), "MarshalJSON")
	if err != nil {
		return nil, err
	}
	return append(b, '"'), nil
}

// UnmarshalJSON is [Time.UnmarshalText] in quotes. JSON's null leaves t as it is.
func (t *Time) UnmarshalJSON(data []byte) error {
	if last := len(data) - 1; last > 0 && data[0] == '"' && data[last] == '"' {
		return t.UnmarshalText(data[1:last])
	}
	if string(data) == "null" {
		return nil
	}
	return errors.New("Time.UnmarshalJSON: input is not a JSON string")
}

// The binary form is big-endian: a version, the seconds since year 1 (8 bytes), the nanoseconds (4),
// and the offset in minutes (2), which is -1 for UTC. Version 2 adds a byte for the offset's seconds.
const (
	binarySize = 15
	utcMinutes = -1
)

func appendBigEndian(b []byte, n int64, size int) []byte {
	for i := size - 1; i >= 0; i-- {
		b = append(b, byte(n>>(8*i)))
	}
	return b
}

// bigEndian returns the signed number in b.
func bigEndian(b []byte) int64 {
	n := int64(int8(b[0]))
	for _, c := range b[1:] {
		n = n<<8 | int64(c)
	}
	return n
}

// AppendBinary appends a compact form of t, which keeps its offset but not its location.
func (t Time) AppendBinary(b []byte) ([]byte, error) {
	_, offset := t.Zone()
	minutes, seconds := offset/60, offset%60
	if t.Location() == UTC {
		minutes = utcMinutes
	} else if minutes == utcMinutes || minutes != int(int16(minutes)) {
		return b, errors.New("Time.MarshalBinary: unexpected zone offset")
	}
	start := len(b)
	b = appendBigEndian(append(b, 1), t.seconds(), 8)
	b = appendBigEndian(b, int64(t.Nanosecond()), 4)
	b = appendBigEndian(b, int64(minutes), 2)
	if seconds != 0 {
		b[start] = 2
		b = append(b, byte(seconds))
	}
	return b, nil
}

// MarshalBinary is [Time.AppendBinary] to a new slice.
func (t Time) MarshalBinary() ([]byte, error) {
	b, err := t.AppendBinary(make([]byte, 0, binarySize+1))
	if err != nil {
		return nil, err
	}
	return b, nil
}

// UnmarshalBinary reads the form that [Time.AppendBinary] writes.
func (t *Time) UnmarshalBinary(data []byte) error {
	switch {
	case len(data) == 0:
		return errors.New("Time.UnmarshalBinary: no data")
	case data[0] != 1 && data[0] != 2:
		return errors.New("Time.UnmarshalBinary: unsupported version")
	case len(data) != binarySize+int(data[0])-1:
		return errors.New("Time.UnmarshalBinary: invalid length")
	}
	instant := Time{wall: uint64(bigEndian(data[9:13])) & (1<<nanosecondBits - 1), ext: bigEndian(data[1:9])}
	offset := 60 * int(bigEndian(data[13:binarySize]))
	if len(data) > binarySize {
		offset += int(bigEndian(data[binarySize:]))
	}
	switch {
	case offset == 60*utcMinutes:
		*t = instant
	case offset == Local.periodAt(instant.Unix()).zone.offset:
		*t = instant.Local()
	default:
		*t = instant.In(FixedZone("", offset))
	}
	return nil
}

// GobEncode is [Time.MarshalBinary].
func (t Time) GobEncode() ([]byte, error) { return t.MarshalBinary() }

// GobDecode is [Time.UnmarshalBinary].
func (t *Time) GobDecode(data []byte) error { return t.UnmarshalBinary(data) }
