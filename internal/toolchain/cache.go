package main

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
)

// A compiled package, as the cache holds it:
//
//	digest, length of export, length of object (32 bits each), export, object
type compiled struct {
	// digest covers the export data of the package and of all that it imports, directly or not.
	digest []byte
	export []byte
	object []byte
}

const entryHeader = sha256.Size + 8

// hashWithImports hashes content with the digests of a package's imports.
func hashWithImports(content []byte, imports []*step) []byte {
	hash := sha256.New()
	for _, imported := range imports {
		hash.Write(imported.digest)
	}
	hash.Write(content)
	return hash.Sum(nil)
}

// entryName returns the file of a package in a cache folder. Its imports must have their digests.
func entryName(s *step) string {
	hash := hex.EncodeToString(hashWithImports([]byte(s.Key), s.imports))
	return "/" + hash[:2] + "/" + hash + ".pkg"
}

// findEntry returns the first whole entry of that name in the folders.
func findEntry(folders []string, name string) (compiled, bool) {
	for _, folder := range folders {
		data, err := readFile(folder + name)
		if err != nil || len(data) < entryHeader {
			continue
		}
		exportLength := int(binary.LittleEndian.Uint32(data[sha256.Size:]))
		objectLength := int(binary.LittleEndian.Uint32(data[sha256.Size+4:]))
		if content := data[entryHeader:]; exportLength+objectLength == len(content) {
			return compiled{data[:sha256.Size], content[:exportLength], content[exportLength:]}, true
		}
	}
	return compiled{}, false
}

func (c *compiled) encode() []byte {
	data := make([]byte, 0, entryHeader+len(c.export)+len(c.object))
	data = append(data, c.digest...)
	data = binary.LittleEndian.AppendUint32(data, uint32(len(c.export)))
	data = binary.LittleEndian.AppendUint32(data, uint32(len(c.object)))
	return append(append(data, c.export...), c.object...)
}
