package time_test

import (
	"fmt"
	"time"
)

func ExampleParse() {
	departure, _ := time.Parse(time.RFC3339, "2024-02-28T22:30:00+01:00")
	flight, _ := time.ParseDuration("11h45m")
	fmt.Println(departure.Add(flight).UTC().Format("Mon 2 Jan, 15:04"))
	// Output: Thu 29 Feb, 09:15
}
