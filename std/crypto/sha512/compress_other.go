//go:build !(amd64 || arm64) || purego

package sha512

func (compressor) Compress(state *[8]uint64, blocks []byte) { compressPortable(state, blocks) }
