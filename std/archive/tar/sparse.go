package tar

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
)

var errSparseTooLong = errors.New("archive/tar: sparse map too long")

// readSparseMap finds the extents of a file in any of GNU's four sparse formats.
func (tr *Reader) readSparseMap(h *Header) (err error) {
	record := func(key string) string { return h.PAXRecords[sparsePrefix+key] }
	var numbers []int64 // offsets and lengths in turn
	switch version := record("major") + "." + record("minor"); {
	case h.Typeflag == TypeGNUSparse:
		numbers, err = tr.readHeaderMap(h)
	case version == "1.0":
		numbers, err = tr.readContentMap()
	case version == "0.0" || version == "0.1" || version == "." && record("map") != "":
		if numbers, err = parseDecimals(record("map"), ","); record("numblocks") != strconv.Itoa(len(numbers)/2) {
			err = ErrHeader
		}
	default:
		return nil
	}
	if h.Typeflag != TypeGNUSparse {
		h.Name = cmp.Or(record("name"), h.Name)
		if size := cmp.Or(record("size"), record("realsize")); size != "" && err == nil {
			if h.Size, err = strconv.ParseInt(size, 10, 64); err != nil {
				err = ErrHeader
			}
		}
	}
	if err != nil {
		return err
	}
	return tr.setExtents(h, numbers)
}

func (tr *Reader) setExtents(h *Header, numbers []int64) error {
	if len(numbers)%2 != 0 || hasNoContent(h.Typeflag) || h.Size < 0 {
		return ErrHeader
	}
	tr.position, tr.size, tr.extents = 0, h.Size, nil
	var end, total int64
	for pair := range slices.Chunk(numbers, 2) {
		if pair[0] < end || pair[1] < 0 || pair[1] > h.Size-pair[0] {
			return ErrHeader
		}
		end, total = pair[0]+pair[1], total+pair[1]
		tr.extents = append(tr.extents, extent{pair[0], end})
	}
	if total != tr.stored {
		return ErrHeader
	}
	return nil
}

func parseDecimals(list, separator string) (numbers []int64, err error) {
	for text := range strings.SplitSeq(list, separator) {
		if n, err := strconv.ParseInt(text, 10, 64); err == nil {
			numbers = append(numbers, n)
		} else if list != "" {
			return nil, ErrHeader
		}
	}
	return numbers, nil
}

// readHeaderMap reads the entries in the header and the blocks after it. A last byte says if more follow.
func (tr *Reader) readHeaderMap(h *Header) (numbers []int64, err error) {
	var ok bool
	if h.Size, ok = parseNumber(tr.block.at(gnuRealSizeField)); !ok || string(tr.block.at(magicField)) != gnuMagic {
		return nil, ErrHeader
	}
	entries := tr.block.at(gnuSparseField)
	for range maxExtraSize / blockSize {
		for i := 0; i+12 < len(entries) && (i%24 != 0 || entries[i] != 0); i += 12 {
			n, ok := parseNumber(entries[i : i+12])
			if numbers = append(numbers, n); !ok {
				return nil, ErrHeader
			}
		}
		if entries[len(entries)-1] == 0 {
			return numbers, nil
		} else if _, err := io.ReadFull(tr.source, tr.block[:]); err != nil {
			return nil, unexpected(err)
		}
		entries = tr.block[:21*24+1]
	}
	return nil, errSparseTooLong
}

// readContentMap reads the lines at the start of the content: a count, and twice as many numbers.
func (tr *Reader) readContentMap() ([]int64, error) {
	var text strings.Builder
	for lines := 0; text.Len() < maxExtraSize; {
		if _, err := io.ReadFull(tr, tr.block[:]); err != nil {
			return nil, unexpected(err)
		}
		text.Write(tr.block[:])
		lines += strings.Count(string(tr.block[:]), "\n")
		first, rest, _ := strings.Cut(text.String(), "\n")
		if count, err := strconv.ParseUint(first, 10, 30); err != nil {
			return nil, ErrHeader
		} else if n := 2 * int(count); lines > n {
			return parseDecimals(strings.Join(strings.SplitN(rest, "\n", n+1)[:n], "\n"), "\n")
		}
	}
	return nil, errSparseTooLong
}
