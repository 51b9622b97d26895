package api

import "encoding/binary"

// AppendToBundle adds a package's export data to a bundle, which is a series of
// paths and data, each after its length in 32 bits.
func AppendToBundle(bundle []byte, path string, data []byte) []byte {
	bundle = append(binary.LittleEndian.AppendUint32(bundle, uint32(len(path))), path...)
	return append(binary.LittleEndian.AppendUint32(bundle, uint32(len(data))), data...)
}

// Unbundle returns the export data in a bundle, by path.
func Unbundle(bundle []byte) map[string][]byte {
	take := func() []byte {
		end := 4 + binary.LittleEndian.Uint32(bundle)
		part := bundle[4:end]
		bundle = bundle[end:]
		return part
	}
	packages := map[string][]byte{}
	for len(bundle) > 0 {
		path := string(take())
		packages[path] = take()
	}
	return packages
}
