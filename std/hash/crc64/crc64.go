// Package crc64 computes cyclic redundancy checks of 64 bits.
// Polynomials are written reflected: the lowest bit stands for the highest power.
package crc64

import (
	"errors"
	"hash"
	"hash/internal/crc"
	"internal/hashstate"
)

// Size is the length of a checksum in bytes.
const Size = 8

// Polynomials in common use.
const (
	ISO  = 0xd800000000000000 // of ISO 3309
	ECMA = 0xc96c5795d7870f42 // of ECMA-182 and xz
)

// A Table is a polynomial, prepared by [MakeTable]. It must not be changed.
type Table [256]uint64

// polynomialEntry is the entry of a table that equals its polynomial.
const polynomialEntry = 128

var (
	iso  = crc.Engine[uint64]{Polynomial: ISO}
	ecma = crc.Engine[uint64]{Polynomial: ECMA}
)

// MakeTable returns the table for poly. Checksums with ISO and ECMA are much the fastest.
func MakeTable(poly uint64) *Table {
	switch poly {
	case ISO:
		return (*Table)(iso.Table())
	case ECMA:
		return (*Table)(ecma.Table())
	}
	return (*Table)(crc.NewTable(poly))
}

// Update returns the checksum of some data followed by p, given the checksum of that data.
func Update(sum uint64, tab *Table, p []byte) uint64 {
	switch tab[polynomialEntry] {
	case ISO:
		return iso.Update(sum, p)
	case ECMA:
		return ecma.Update(sum, p)
	}
	return crc.Bytewise(sum, (*[256]uint64)(tab), p)
}

// Checksum returns the checksum of data.
func Checksum(data []byte, tab *Table) uint64 { return Update(0, tab, data) }

// New returns a running checksum, whose Sum is big-endian. It is also a [hash.Cloner], and can marshal its state.
func New(tab *Table) hash.Hash64 { return &digest{table: tab} }

type digest struct {
	table *Table
	sum   uint64
}

func (d *digest) Write(p []byte) (int, error) {
	d.sum = Update(d.sum, d.table, p)
	return len(p), nil
}

func (d *digest) Sum64() uint64       { return d.sum }
func (d *digest) Sum(b []byte) []byte { return hashstate.Append(b, d.sum, Size) }
func (d *digest) Reset()              { d.sum = 0 }
func (d *digest) Size() int           { return Size }
func (d *digest) BlockSize() int      { return 1 }

func (d *digest) Clone() (hash.Cloner, error) {
	clone := *d
	return &clone, nil
}

func (d *digest) MarshalBinary() ([]byte, error) { return d.AppendBinary(nil) }

// A saved state is the tag, a checksum of the table, and the checksum so far.
const tag = "crc\x02"

func (d *digest) tableChecksum() uint64 {
	entries := make([]byte, 0, len(d.table)*Size)
	for _, entry := range d.table {
		entries = hashstate.Append(entries, entry, Size)
	}
	return iso.Update(0, entries)
}

func (d *digest) AppendBinary(b []byte) ([]byte, error) {
	return d.Sum(hashstate.Append(append(b, tag...), d.tableChecksum(), Size)), nil
}

func (d *digest) UnmarshalBinary(saved []byte) error {
	state, err := hashstate.Open(saved, "hash/crc64", tag, 2*Size)
	if err != nil {
		return err
	}
	if hashstate.Number(state[:Size]) != d.tableChecksum() {
		return errors.New("hash/crc64: tables do not match")
	}
	d.sum = hashstate.Number(state[Size:])
	return nil
}
