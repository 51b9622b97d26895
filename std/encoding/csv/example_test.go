package csv_test

import (
	"encoding/csv"
	"fmt"
	"strings"
)

func ExampleReader_ReadAll() {
	records, err := csv.NewReader(strings.NewReader("part,size\n\"nut, hex\",8\n")).ReadAll()
	fmt.Printf("%q %v\n", records, err)
	// Output:
	// [["part" "size"] ["nut, hex" "8"]] <nil>
}
