package pprof

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"time"
)

// Numbers of fields in profile.proto.
const (
	profileSample, profileLocation, profileString, profileDuration = 2, 4, 6, 10
	sampleLocations, sampleValues, sampleLabel                     = 1, 2, 3
	locationID, locationAddress                                    = 1, 3
	labelKey, labelText, labelNumber                               = 1, 2, 3
)

// A field of a protocol buffer is a number, or bytes if data is not nil. Profiles have no other kind.
type field struct {
	id, number uint64
	data       []byte
}

type message []field

// parse trusts its input, which this process has just written.
func parse(data []byte) (m message) {
	for len(data) > 0 {
		tag, n := binary.Uvarint(data)
		number, k := binary.Uvarint(data[n:])
		f := field{id: tag >> 3, number: number}
		if data = data[n+k:]; tag&7 == 2 {
			f.data, data = data[:number], data[number:]
		}
		m = append(m, f)
	}
	return m
}

func (m message) encode() []byte {
	out := []byte{}
	for _, f := range m {
		if f.data == nil {
			out = binary.AppendUvarint(binary.AppendUvarint(out, f.id<<3), f.number)
		} else {
			out = append(binary.AppendUvarint(binary.AppendUvarint(out, f.id<<3|2), uint64(len(f.data))), f.data...)
		}
	}
	return out
}

func (m message) only(id uint64) message {
	return slices.DeleteFunc(slices.Clone(m), func(f field) bool { return f.id != id })
}

// numbers returns those of a repeated field, packed or not.
func (m message) numbers(id uint64) (all []uint64) {
	for _, f := range m.only(id) {
		if f.data == nil {
			all = append(all, f.number)
		}
		for len(f.data) > 0 {
			number, n := binary.Uvarint(f.data)
			all, f.data = append(all, number), f.data[n:]
		}
	}
	return all
}

func (m message) number(id uint64) uint64 { return append(m.numbers(id), 0)[0] }

// An index gives samples names that mean the same in any profile of this process.
type index struct {
	profile, strings message
	addresses        map[uint64]uint64
}

func newIndex(compressed []byte) (*index, error) {
	in, err := gzip.NewReader(bytes.NewReader(compressed))
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(in)
	if err != nil {
		return nil, err
	}
	x := &index{profile: parse(data), addresses: map[uint64]uint64{}}
	x.strings = x.profile.only(profileString)
	for _, f := range x.profile.only(profileLocation) {
		location := parse(f.data)
		x.addresses[location.number(locationID)] = location.number(locationAddress)
	}
	return x, nil
}

func (x *index) name(sample message) string {
	var name []byte
	for _, location := range sample.numbers(sampleLocations) {
		name = fmt.Appendf(name, "%x ", x.addresses[location])
	}
	for _, f := range sample.only(sampleLabel) {
		label := parse(f.data)
		key, text := x.strings[label.number(labelKey)].data, x.strings[label.number(labelText)].data
		name = fmt.Appendf(name, "%q%q%d", key, text, label.number(labelNumber))
	}
	return string(name)
}

// subtract returns the later profile less the earlier one. Stacks that only the earlier one has are left out.
func subtract(later, earlier []byte, elapsed time.Duration) ([]byte, error) {
	before, err := newIndex(earlier)
	if err != nil {
		return nil, err
	}
	after, err := newIndex(later)
	if err != nil {
		return nil, err
	}
	base := map[string][][]uint64{}
	for _, f := range before.profile.only(profileSample) {
		sample := parse(f.data)
		name := before.name(sample)
		base[name] = append(base[name], sample.numbers(sampleValues))
	}
	var delta message
	for _, f := range after.profile {
		if f.id == profileSample {
			sample := parse(f.data)
			name := after.name(sample)
			f.data = sampleLess(sample, base[name])
			if delete(base, name); f.data == nil {
				continue
			}
		}
		delta = append(delta, f)
	}
	var out bytes.Buffer
	compressor := gzip.NewWriter(&out)
	compressor.Write(append(delta, field{id: profileDuration, number: uint64(elapsed)}).encode())
	err = compressor.Close()
	return out.Bytes(), err
}

// sampleLess encodes a sample with its values reduced, or returns nil if nothing is left.
func sampleLess(sample message, earlier [][]uint64) []byte {
	values, changed := sample.numbers(sampleValues), false
	sample = slices.DeleteFunc(sample, func(f field) bool { return f.id == sampleValues })
	for i, value := range values {
		for _, old := range earlier {
			value -= old[i]
		}
		sample, changed = append(sample, field{id: sampleValues, number: value}), changed || value != 0
	}
	if !changed {
		return nil
	}
	return sample.encode()
}
