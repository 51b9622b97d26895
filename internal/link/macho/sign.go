package macho

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
)

// A signature ends the file. It is big-endian: a list of one blob, the code directory, which
// has the hash of each page before the signature. The names are those of the kernel's cs_blobs.h.
const (
	superBlobMagic = 0xfade0cc0
	superBlobSize  = 20

	directoryMagic   = 0xfade0c02
	directoryVersion = 0x20400
	directorySize    = 88
	adHocByLinker    = 0x2 | 0x20000 // other tools may replace it without being forced
	hashSHA256       = 2
	mainBinary       = 1

	signedPageLog  = 12
	signedPageSize = 1 << signedPageLog

	signatureCommandSize = 16
	largestPage          = 16384
)

// Offsets in a segment's command, and in the description of a section.
const (
	segmentName, segmentMemorySize, segmentOffset, segmentFileSize = 8, 32, 40, 48
	segmentHeaderSize                                              = 72
	sectionOffset, sectionSize                                     = 48, 80
)

// outline is where a file has the load commands that signing reads or changes; 0 means nowhere.
type outline struct {
	text, linkEdit, uuid, signature int
	commandsEnd, contentStart       int
}

var errDamaged = errors.New("the Mach-O file is damaged")

func field(file []byte, at int) int { return int(binary.LittleEndian.Uint32(file[at:]) & (1<<31 - 1)) }

func readOutline(file []byte) (o outline, err error) {
	if len(file) < fileHeaderSize || binary.LittleEndian.Uint32(file) != magic || field(file, 12) != typeExecutable {
		return o, errors.New("not a 64-bit Mach-O executable for one architecture")
	}
	if field(file, 20) > len(file)-fileHeaderSize {
		return o, errDamaged
	}
	o.commandsEnd, o.contentStart = fileHeaderSize+field(file, 20), len(file)
	for at := fileHeaderSize; at < o.commandsEnd; at += field(file, at+4) {
		if o.commandsEnd-at < 8 || field(file, at+4) < 8 || field(file, at+4) > o.commandsEnd-at {
			return o, errDamaged
		}
		switch kind, size := field(file, at), field(file, at+4); {
		case kind == commandUUID && size >= 24:
			o.uuid = at
		case kind == commandSignature && size >= signatureCommandSize:
			o.signature = at
		case kind == commandSegment && size >= segmentHeaderSize:
			o.noteSegment(file[at:at+size], at)
		}
	}
	if o.text == 0 || o.linkEdit == 0 || field(file, o.linkEdit+segmentFileSize) != len(file)-field(file, o.linkEdit+segmentOffset) {
		return o, errDamaged
	}
	return o, nil
}

func (o *outline) noteSegment(command []byte, at int) {
	switch string(bytes.TrimRight(command[segmentName:segmentName+16], "\x00")) {
	case "__TEXT":
		o.text = at
	case "__LINKEDIT":
		o.linkEdit = at
	}
	for section := command[segmentHeaderSize:]; len(section) >= sectionSize; section = section[sectionSize:] {
		if offset := field(section, sectionOffset); offset != 0 {
			o.contentStart = min(o.contentStart, offset)
		}
	}
}

// Sign returns an executable with an ad-hoc signature, in place of any that it had: one that names no
// signer, but without which macOS on arm64 runs nothing. A UUID that is all zero becomes
// a hash of the content. Sign may reuse the memory of file.
func Sign(file []byte, identifier string) ([]byte, error) {
	o, err := readOutline(file)
	if err != nil {
		return nil, err
	}
	little, linkEditStart := binary.LittleEndian, field(file, o.linkEdit+segmentOffset)
	if linkEditStart < o.commandsEnd+signatureCommandSize {
		return nil, errDamaged
	}
	if o.signature != 0 {
		start := field(file, o.signature+8)
		if start < linkEditStart || start > len(file) {
			return nil, errDamaged
		}
		file = file[:start]
	} else if o.signature = o.commandsEnd; o.contentStart-o.commandsEnd < signatureCommandSize {
		return nil, errors.New("the Mach-O file has no room for another load command")
	} else {
		little.PutUint32(file[16:], uint32(field(file, 16)+1))
		little.PutUint32(file[20:], uint32(field(file, 20)+signatureCommandSize))
	}
	out := buffer(file)
	out.pad(16)

	// The first page says where the signature is, so that must be settled before any hashing.
	limit := len(out)
	pages := (limit + signedPageSize - 1) / signedPageSize
	size := superBlobSize + directorySize + len(identifier) + 1 + pages*sha256.Size
	command := out[o.signature:o.signature]
	command.put32(commandSignature, signatureCommandSize, uint32(limit), uint32(size))
	linkEditSize := int32(limit + size - linkEditStart)
	little.PutUint64(out[o.linkEdit+segmentFileSize:], uint64(linkEditSize))
	little.PutUint64(out[o.linkEdit+segmentMemorySize:], uint64(alignUp(linkEditSize, largestPage)))

	hashes := hashPages(out)
	if o.uuid != 0 && o.uuid+24 <= signedPageSize && fillUUID(out[o.uuid+8:o.uuid+24], hashes) {
		copy(hashes, hashPages(out[:min(limit, signedPageSize)]))
	}
	return append(appendDirectory(out, &o, identifier, pages, size), hashes...), nil
}

func hashPages(content []byte) []byte {
	hashes := make([]byte, 0, (len(content)/signedPageSize+1)*sha256.Size)
	for start := 0; start < len(content); start += signedPageSize {
		sum := sha256.Sum256(content[start:min(start+signedPageSize, len(content))])
		hashes = append(hashes, sum[:]...)
	}
	return hashes
}

// fillUUID reports whether the UUID was empty.
func fillUUID(uuid, hashes []byte) bool {
	if !bytes.Equal(uuid, make([]byte, len(uuid))) {
		return false
	}
	sum := sha256.Sum256(hashes)
	copy(uuid, sum[:])
	uuid[6], uuid[8] = uuid[6]&0x0f|0x30, uuid[8]&0x3f|0x80 // made from a name, by RFC 4122
	return true
}

// appendDirectory appends all of the signature but the hashes.
func appendDirectory(file []byte, o *outline, identifier string, pages, size int) []byte {
	put := func(values ...uint32) {
		for _, v := range values {
			file = binary.BigEndian.AppendUint32(file, v)
		}
	}
	limit, hashesAt := uint32(len(file)), uint32(directorySize+len(identifier)+1)
	put(superBlobMagic, uint32(size), 1, 0, superBlobSize)
	put(directoryMagic, uint32(size-superBlobSize), directoryVersion, adHocByLinker)
	put(hashesAt, directorySize, 0, uint32(pages), limit)
	file = append(file, sha256.Size, hashSHA256, 0, signedPageLog)
	put(0, 0, 0, 0, 0, 0) // no scattered pages, no team, and no limit beyond 32 bits
	put(0, uint32(field(file, o.text+segmentOffset)), 0, uint32(field(file, o.text+segmentFileSize)), 0, mainBinary)
	return append(append(file, identifier...), 0)
}
