package tar

import (
	"bytes"
	"strconv"
	"strings"
	"time"
)

const (
	blockSize    = 512
	maxExtraSize = 1 << 20

	posixMagic, gnuMagic = "ustar\x0000", "ustar  \x00"
	xattrPrefix          = "SCHILY.xattr."
	sparsePrefix         = "GNU.sparse."
)

type block [blockSize]byte

// A field is a part of a header block.
type field struct{ offset, size int }

const typeOffset = 156

var (
	nameField, modeField, uidField, gidField  = field{0, 100}, field{100, 8}, field{108, 8}, field{116, 8}
	sizeField, timeField, sumField, linkField = field{124, 12}, field{136, 12}, field{148, 8}, field{157, 100}
	magicField, userField, groupField         = field{257, 8}, field{265, 32}, field{297, 32}
	majorField, minorField, prefixField       = field{329, 8}, field{337, 8}, field{345, 155}
	gnuAccessField, gnuChangeField            = field{345, 12}, field{357, 12}
	gnuSparseField, gnuRealSizeField          = field{386, 4*24 + 1}, field{483, 12}
	starPrefixField, starAccessField          = field{345, 131}, field{476, 12}
	starChangeField, starMagicField           = field{488, 12}, field{508, 4}
)

func (b *block) at(f field) []byte { return b[f.offset:][:f.size] }

func (b *block) text(f field) string { return beforeZero(b.at(f)) }

func beforeZero(data []byte) string {
	data, _, _ = bytes.Cut(data, []byte{0})
	return string(data)
}

// checksums returns the sum of the block's bytes, and the one of old programs that took them as signed.
func (b *block) checksums() (unsigned, signed int64) {
	for i, c := range b {
		if uint(i-sumField.offset) < uint(sumField.size) {
			c = ' '
		}
		unsigned, signed = unsigned+int64(c), signed+int64(int8(c))
	}
	return unsigned, signed
}

// parseNumber reads octal digits, or GNU's big-endian two's complement, which is marked by the highest bit.
func parseNumber(data []byte) (int64, bool) {
	if data[0] < 0x80 {
		n, err := strconv.ParseUint("0"+beforeZero(bytes.Trim(data, " \x00")), 8, 63)
		return int64(n), err == nil
	}
	n := int64(int8(data[0]<<1) >> 1)
	for _, c := range data[1:] {
		if n<<8>>8 != n {
			return 0, false
		}
		n = n<<8 | int64(c)
	}
	return n, true
}

func (f field) holdsOctal(n int64) bool { return n>>(3*(f.size-1)) == 0 }

func (f field) holdsBinary(n int64) bool { return n>>(8*(f.size-1)) == n>>63 }

// setNumber stores 0 for a number that needs binary, unless that is allowed.
func (b *block) setNumber(f field, n int64, binary bool) {
	data := b.at(f)
	if !f.holdsOctal(n) && binary {
		for i := range data {
			data[i] = byte(n >> (8 * (f.size - 1 - i)))
		}
		data[0] |= 0x80
		return
	} else if !f.holdsOctal(n) {
		n = 0
	}
	for i := range f.size - 1 {
		data[i] = '0' + byte(n>>(3*(f.size-2-i))&7)
	}
}

func (b *block) setText(f field, s string) {
	if len(s) > f.size { // a cut name must not look like a directory's
		s = strings.TrimRight(s[:f.size], "/")
	}
	copy(b.at(f), s)
}

func (b *block) seal(magic string) {
	copy(b.at(magicField), magic)
	sum, _ := b.checksums()
	b.setNumber(field{sumField.offset, 7}, sum, false)
	b.at(sumField)[7] = ' '
}

func isForeign(r rune) bool { return r == 0 || r >= 0x80 }

func isASCII(s string) bool { return !strings.ContainsFunc(s, isForeign) }

func onlyASCII(s string) string { return strings.Join(strings.FieldsFunc(s, isForeign), "") }

func padding(size int64) int64 { return -size & (blockSize - 1) }

func validRecord(key, value string) bool {
	if key == "path" || key == "linkpath" || key == "uname" || key == "gname" {
		return !strings.Contains(value, "\x00")
	}
	return key != "" && !strings.ContainsAny(key, "=\x00")
}

// appendRecord writes "length key=value\n", where the length counts its own digits too.
func appendRecord(out []byte, key, value string) []byte {
	rest := " " + key + "=" + value + "\n"
	length := len(rest)
	for length != len(rest)+len(strconv.Itoa(length)) {
		length++
	}
	return append(strconv.AppendInt(out, int64(length), 10), rest...)
}

func parseRecords(text string) (map[string]string, error) {
	records, pieces := map[string]string{}, []string(nil)
	for text != "" {
		digits, _, _ := strings.Cut(text, " ")
		length, err := strconv.Atoi(digits)
		if err != nil || length < len(digits)+2 || length > len(text) || text[length-1] != '\n' {
			return nil, ErrHeader
		}
		key, value, ok := strings.Cut(text[len(digits)+1:length-1], "=")
		if text = text[length:]; !ok || !validRecord(key, value) {
			return nil, ErrHeader
		}
		// The oldest sparse format repeats two keys in turn. They become the map of its successor.
		keys := [2]string{sparsePrefix + "offset", sparsePrefix + "numbytes"}
		if key == keys[len(pieces)%2] && !strings.Contains(value, ",") {
			pieces = append(pieces, value)
		} else if key == keys[0] || key == keys[1] {
			return nil, ErrHeader
		} else {
			records[key] = value
		}
	}
	if pieces != nil {
		records[sparsePrefix+"map"] = strings.Join(pieces, ",")
	}
	return records, nil
}

func formatTime(t time.Time) string {
	sign, seconds, nanoseconds := "", t.Unix(), t.Nanosecond()
	if nanoseconds == 0 {
		return strconv.FormatInt(seconds, 10)
	} else if seconds < 0 {
		sign, seconds, nanoseconds = "-", ^seconds, 1e9-nanoseconds
	}
	return sign + strconv.FormatInt(seconds, 10) + "." + strings.TrimRight(strconv.Itoa(1e9 + nanoseconds)[1:], "0")
}

func parseTime(s string) (time.Time, error) {
	whole, fraction, _ := strings.Cut(s, ".")
	seconds, err := strconv.ParseInt(whole, 10, 64)
	if err != nil || strings.Trim(fraction, "0123456789") != "" {
		return time.Time{}, ErrHeader
	}
	nanoseconds, _ := strconv.ParseInt((fraction + "000000000")[:9], 10, 64)
	if s[0] == '-' {
		nanoseconds = -nanoseconds
	}
	return time.Unix(seconds, nanoseconds), nil
}
