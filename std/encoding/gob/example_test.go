package gob_test

import (
	"bytes"
	"encoding/gob"
	"fmt"
)

func Example() {
	type stock struct {
		Name  string
		Count int64
		Shelf string
	}
	var wire bytes.Buffer
	if err := gob.NewEncoder(&wire).Encode(stock{"nut", 40, "B2"}); err != nil {
		panic(err)
	}
	// The receiver's type need only be compatible.
	var summary struct {
		Count *int8
		Name  string
	}
	err := gob.NewDecoder(&wire).Decode(&summary)
	fmt.Println(summary.Name, *summary.Count, err)
	// Output:
	// nut 40 <nil>
}
