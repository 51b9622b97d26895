package gob

import (
	"bytes"
	"errors"
	"os/exec"
	"reflect"
	"testing"
)

func TestWithReference(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil || testing.Short() {
		t.Skip("needs the reference toolchain, and no -short")
	}
	var reply, complaints bytes.Buffer
	peer := exec.Command("go", "run", "testdata/peer.go")
	peer.Stdin, peer.Stdout, peer.Stderr = encoded(t, sample()), &reply, &complaints
	if err := peer.Run(); err != nil {
		t.Fatalf("%v\n%s", err, &complaints)
	}
	value, theirs, replies := new(tree), [2]float64{}, NewDecoder(&reply)
	if err := errors.Join(replies.Decode(value), replies.Decode(&theirs)); err != nil || !reflect.DeepEqual(value, sample()) {
		t.Fatalf("came back as %+v, %v", value, err)
	}

	var wire bytes.Buffer
	enc, dec := NewEncoder(&wire), NewDecoder(&wire)
	encoding := testing.AllocsPerRun(100, func() { enc.Encode(value) })
	decoding := testing.AllocsPerRun(100, func() { dec.Decode(new(tree)) })
	if encoding > theirs[0] || decoding > theirs[1] {
		t.Errorf("Encode and Decode allocate %v and %v times, and the reference's %v", encoding, decoding, theirs)
	}
}
