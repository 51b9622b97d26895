//go:build !(amd64 || arm64) || purego

package sha256

type compressor struct{}

func (compressor) Compress(state *[8]uint32, blocks []byte) { compressPortable(state, blocks) }
