package sha256

import (
	"bytes"
	"encoding/hex"
	"testing"
)

func TestDigests(t *testing.T) {
	for length, want := range map[int]string{
		0:    "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855",
		55:   "d5e285683cd4efc02d021a5c62014694958901005d6f71e89e0989fac77e4072",
		56:   "04c26261370ee7541549d16dee320c723e3fd14671e66a099afe0a377c16888e",
		64:   "7ce100971f64e7001e8fe5a51973ecdfe1ced42befe7ee8d5fd6219506b5393c",
		1000: "44f8354494a5ba03ba1792a8d3e9c534c47a9181980fde7a3f44b06ef2ae7c7f",
	} {
		data := bytes.Repeat([]byte("x"), length)
		whole := Sum256(data)

		// The same again in two parts, with the state saved and restored between them.
		first, second := New().(*digest), New().(*digest)
		first.Write(data[:length/3])
		saved, _ := first.MarshalBinary()
		if err := second.UnmarshalBinary(saved); err != nil {
			t.Fatal(err)
		}
		second.Write(data[length/3:])
		if hex.EncodeToString(whole[:]) != want || hex.EncodeToString(second.Sum(nil)) != want {
			t.Errorf("%d bytes give %x and %x, want %s", length, whole, second.Sum(nil), want)
		}
	}
	if sum := Sum224([]byte("x")); hex.EncodeToString(sum[:]) != "54a2f7f92a5f975d8096af77a126edda7da60c5aa872ef1b871701ae" {
		t.Errorf("SHA-224 gives %x", sum)
	}
}
