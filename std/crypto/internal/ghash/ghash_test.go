package ghash

import (
	"crypto/internal/trial"
	"testing"
)

// The vector is test case 2 of McGrew and Viega's specification of GCM.
func TestKnownAnswer(t *testing.T) {
	var key Key
	var sum Sum
	var got [blockSize]byte
	key.Init((*[blockSize]byte)(trial.Hex("66e94bd4ef8a2c3b884cfa59ca342b2e")))
	sum.Absorb(&key, trial.Hex("0388dace60b6a392f328c2b971b2fe78"))
	sum.Finish(&key, &got, 0, blockSize)
	trial.Equal(t, "hash", got[:], trial.Hex("f38cbb1ad69223dcc3457ae5b6b0f885"))
}

func TestPortableAgrees(t *testing.T) {
	random := trial.Seeded(2)
	var got, want Sum
	for blocks := range 70 {
		var key Key
		key.Init((*[blockSize]byte)(random.Awkward(blockSize)))
		data := random.Awkward(blocks * blockSize)
		got.Absorb(&key, data)
		if want.absorbPortable(&key, data); got != want {
			t.Fatalf("%d blocks give %x, want %x", blocks, got, want)
		}
	}
}
