//go:build !(tsgo && (amd64 || arm64 || riscv64)) || math_big_pure_go

package big

func addVector(z, x, y []Word) Word { return addVectorPortable(z, x, y) }

func subVector(z, x, y []Word) Word { return subVectorPortable(z, x, y) }

func funnelLeft(z, x []Word, s uint) { funnelLeftPortable(z, x, s) }

func funnelRight(z, x []Word, s uint) { funnelRightPortable(z, x, s) }

func mulVector(z, x []Word, m, addend Word) Word { return mulVectorPortable(z, x, m, addend) }

func addMulVector(z, x []Word, m Word) Word { return addMulVectorPortable(z, x, m) }

func subMulVector(z, x []Word, m Word) Word { return subMulVectorPortable(z, x, m) }
