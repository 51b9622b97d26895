//go:build tsgo

package zstd

import (
	"encoding/base64"
	"fmt"
	"internal/mutation"
	"testing"
)

// The zstd command made this from the text of squares.
var packed, _ = base64.StdEncoding.DecodeString(`
KLUv/QRoBQoAZqBBFbAlhQ6AEAuOoCQFSCmTTDtJ3YmcDj4AOgA5AJfu464qoTO1o9lFODq+ODcQVzTc5Zy0wr3M1QNnl2PJRQRH
qvm08uzhk8pOr8LckQvBQIAAQAACAwUGDAQRFR3v5D1pVLyHslem4PlTj0Qv4uGxUmG2KaweJuz1MGkl7EKHFYUwN9gwnmERFWE0
VWeirjrTfd5JA597+oo83yX8k1a+V9hfvcJnUz92+EU8PpJL5geSlTuyB14mjSCysyyroCBzTGWMUxYhIWO4PEcgL2OraPYQrS5D
e4XTpBXaJca0Igo0d0rjhbQIB41uzUxxmlVrZp/5THqZfexZNYSZiZ3RIZxFVMz4qVmoETgUTu6+AeDlYhDe5AcXQMITQTIzPWZ8
ibTlYBAXLc/q3m/0zX1qS0pqhlFwMQkAgAEQIKuPgitY`)

func squares() (text string) {
	for i := range 90 {
		text += fmt.Sprintln(i, "squared is", i*i)
	}
	return text
}

func TestDecode(t *testing.T) {
	if got, err := Decode(packed, len(squares())); string(got) != squares() {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestDamagedInput(t *testing.T) {
	size := len(squares())
	for data := range mutation.Of(packed, 3000) {
		if got, err := Decode(data, size); err == nil && len(got) != size {
			t.Fatalf("%x gave %d bytes", data, len(got))
		}
	}
}
