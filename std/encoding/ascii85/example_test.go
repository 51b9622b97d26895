package ascii85_test

import (
	"encoding/ascii85"
	"os"
)

func ExampleNewEncoder() {
	encoder := ascii85.NewEncoder(os.Stdout)
	encoder.Write([]byte("\x00\x00\x00\x00Man "))
	encoder.Close()
	// Output:
	// z9jqo^
}
