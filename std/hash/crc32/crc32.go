// Package crc32 computes cyclic redundancy checks of 32 bits.
// Polynomials are written reflected: the lowest bit stands for the highest power.
package crc32

import (
	"errors"
	"hash"
	"hash/internal/crc"
	"internal/hashstate"
)

// Size is the length of a checksum in bytes.
const Size = 4

// Polynomials in common use.
const (
	IEEE       = 0xedb88320 // of Ethernet, gzip, zip and PNG
	Castagnoli = 0x82f63b78 // of iSCSI and ext4
	Koopman    = 0xeb31d82e
)

// A Table is a polynomial, prepared by [MakeTable]. It must not be changed.
type Table [256]uint32

// polynomialEntry is the entry of a table that equals its polynomial.
const polynomialEntry = 128

var (
	ieee       = crc.Engine[uint32]{Polynomial: IEEE}
	castagnoli = crc.Engine[uint32]{Polynomial: Castagnoli}
)

// MakeTable returns the table for poly. Checksums with IEEE and Castagnoli are much the fastest.
func MakeTable(poly uint32) *Table {
	switch poly {
	case IEEE:
		return IEEETable
	case Castagnoli:
		return (*Table)(castagnoli.Table())
	}
	return (*Table)(crc.NewTable(poly))
}

// Update returns the checksum of some data followed by p, given the checksum of that data.
func Update(sum uint32, tab *Table, p []byte) uint32 {
	switch tab[polynomialEntry] {
	case IEEE:
		return ieee.Update(sum, p)
	case Castagnoli:
		return castagnoli.Update(sum, p)
	}
	return crc.Bytewise(sum, (*[256]uint32)(tab), p)
}

// Checksum returns the checksum of data.
func Checksum(data []byte, tab *Table) uint32 { return Update(0, tab, data) }

// New returns a running checksum, whose Sum is big-endian. It is also a [hash.Cloner], and can marshal its state.
func New(tab *Table) hash.Hash32 { return &digest{table: tab} }

// IEEETable is the table for [IEEE].
var IEEETable = (*Table)(crc.NewTable[uint32](IEEE))

// ChecksumIEEE is [Checksum] for [IEEE].
func ChecksumIEEE(data []byte) uint32 { return ieee.Update(0, data) }

// NewIEEE is [New] for [IEEE].
func NewIEEE() hash.Hash32 { return New(IEEETable) }

type digest struct {
	table *Table
	sum   uint32
}

func (d *digest) Write(p []byte) (int, error) {
	d.sum = Update(d.sum, d.table, p)
	return len(p), nil
}

func (d *digest) Sum32() uint32       { return d.sum }
func (d *digest) Sum(b []byte) []byte { return hashstate.Append(b, uint64(d.sum), Size) }
func (d *digest) Reset()              { d.sum = 0 }
func (d *digest) Size() int           { return Size }
func (d *digest) BlockSize() int      { return 1 }

func (d *digest) Clone() (hash.Cloner, error) {
	clone := *d
	return &clone, nil
}

func (d *digest) MarshalBinary() ([]byte, error) { return d.AppendBinary(nil) }

// A saved state is the tag, a checksum of the table, and the checksum so far.
const tag = "crc\x01"

func (d *digest) tableChecksum() uint64 {
	entries := make([]byte, 0, len(d.table)*Size)
	for _, entry := range d.table {
		entries = hashstate.Append(entries, uint64(entry), Size)
	}
	return uint64(ChecksumIEEE(entries))
}

func (d *digest) AppendBinary(b []byte) ([]byte, error) {
	return d.Sum(hashstate.Append(append(b, tag...), d.tableChecksum(), Size)), nil
}

func (d *digest) UnmarshalBinary(saved []byte) error {
	state, err := hashstate.Open(saved, "hash/crc32", tag, 2*Size)
	if err != nil {
		return err
	}
	if hashstate.Number(state[:Size]) != d.tableChecksum() {
		return errors.New("hash/crc32: tables do not match")
	}
	d.sum = uint32(hashstate.Number(state[Size:]))
	return nil
}
