package pbkdf2_test

import (
	"crypto/internal/trial"
	"crypto/pbkdf2"
	"crypto/rand"
	"crypto/sha1"
	"crypto/sha256"
	"fmt"
	"testing"
)

func ExampleKey() {
	salt := make([]byte, 16)
	rand.Read(salt)
	key, err := pbkdf2.Key(sha256.New, "correct horse", salt, 600_000, 32)
	fmt.Println(len(key), err)
	// Output: 32 <nil>
}

// The vector is from RFC 6070.
func TestKnownAnswer(t *testing.T) {
	got := trial.Must(pbkdf2.Key(sha1.New, "passwordPASSWORDpassword", []byte("saltSALTsaltSALTsaltSALTsaltSALTsalt"), 4096, 25))
	trial.Equal(t, "key", got, trial.Hex("3d2eec4fe41c849b80c8d83662c0e44a8b291a964cf2f07038"))
}
