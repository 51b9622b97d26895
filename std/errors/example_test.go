package errors_test

import (
	"errors"
	"fmt"
)

func ExampleIs() {
	full := errors.New("disk full")
	err := fmt.Errorf("saving notes: %w", full)
	fmt.Println(err == full, errors.Is(err, full))
	// Output:
	// false true
}
