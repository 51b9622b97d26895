package time

import "errors"

var errBadZoneData = errors.New("malformed time zone information")

// tzifBlock holds the parts of a data block of RFC 9636 that matter without leap seconds.
type tzifBlock struct {
	times, indexes, types, names []byte
	timeSize                     int
	isLast                       bool // the file is version 1
}

const tzifTypeSize = 6

// readTZifBlock reads a header and its data block, and returns what follows.
func readTZifBlock(data []byte, timeSize int) (block tzifBlock, rest []byte, ok bool) {
	const countsAt, headerSize = 20, 44
	if len(data) < headerSize || string(data[:4]) != "TZif" {
		return block, nil, false
	}
	const utCount, standardCount, leapCount, timeCount, typeCount, charCount = 0, 1, 2, 3, 4, 5
	rest, ok = data[headerSize:], true
	take := func(count, size int) (part []byte) {
		length := bigEndian(data[countsAt+4*count:][:4]) * int64(size)
		if ok = ok && 0 <= length && length <= int64(len(rest)); ok {
			part, rest = rest[:length], rest[length:]
		}
		return part
	}
	block = tzifBlock{take(timeCount, timeSize), take(timeCount, 1), take(typeCount, tzifTypeSize), take(charCount, 1), timeSize, data[4] == 0}
	take(leapCount, timeSize+4)
	take(standardCount, 1)
	take(utCount, 1)
	return block, rest, ok
}

// LoadLocationFromTZData makes a location from the contents of a file of the IANA time zone database.
func LoadLocationFromTZData(name string, data []byte) (*Location, error) {
	block, rest, ok := readTZifBlock(data, 4)
	if ok && !block.isLast {
		block, rest, ok = readTZifBlock(rest, 8)
	}
	if !ok || len(block.types) == 0 {
		return nil, errBadZoneData
	}

	l := &Location{name: name, transitions: make([]transition, len(block.indexes))}
	names := cursor(block.names)
	for record := block.types; len(record) > 0; record = record[tzifTypeSize:] {
		if int(record[5]) >= len(names) {
			return nil, errBadZoneData
		}
		text := names[record[5]:]
		l.zones = append(l.zones, zone{text.while(func(c byte) bool { return c != 0 }), int(bigEndian(record[:4])), record[4] != 0})
	}
	for i, index := range block.indexes {
		if int(index) >= len(l.zones) {
			return nil, errBadZoneData
		}
		l.transitions[i] = transition{bigEndian(block.times[i*block.timeSize:][:block.timeSize]), index}
	}
	if last := len(rest) - 1; last > 0 && rest[0] == '\n' && rest[last] == '\n' {
		l.rule = parseZoneRule(cursor(rest[1:last]))
	}
	now, _ := walltime()
	l.current = l.periodAt(now)
	return l, nil
}

// storedInZip returns a file that a zip archive holds without compression, or nil.
func storedInZip(archive []byte, name string) []byte {
	const headerSize = 30
	littleEndian := func(at, size int) (n int64) {
		for i := range size {
			n |= int64(archive[at+i]) << (8 * i)
		}
		return n
	}
	for len(archive) >= headerSize && string(archive[:4]) == "PK\x03\x04" {
		nameEnd := headerSize + littleEndian(26, 2)
		start := nameEnd + littleEndian(28, 2)
		end := start + littleEndian(18, 4)
		if end > int64(len(archive)) {
			break
		}
		if string(archive[headerSize:nameEnd]) == name && littleEndian(8, 2) == 0 {
			return archive[start:end]
		}
		archive = archive[end:]
	}
	return nil
}
