//go:build tsgo && (amd64 || arm64 || riscv64) && !math_big_pure_go

package big

import _ "internal/cpu" // the assembly reads its variables

// Each of these does what its portable twin in vector.go does, but checks no lengths.

//go:noescape
func addVector(z, x, y []Word) Word

//go:noescape
func subVector(z, x, y []Word) Word

//go:noescape
func funnelLeft(z, x []Word, s uint)

//go:noescape
func funnelRight(z, x []Word, s uint)

//go:noescape
func mulVector(z, x []Word, m, addend Word) Word

//go:noescape
func addMulVector(z, x []Word, m Word) Word

//go:noescape
func subMulVector(z, x []Word, m Word) Word
