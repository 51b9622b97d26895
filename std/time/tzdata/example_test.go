package tzdata_test

import (
	"fmt"
	"time"
	_ "time/tzdata"
)

func Example() {
	tokyo, _ := time.LoadLocation("Asia/Tokyo") // works even where the system has no database
	fmt.Println(time.Unix(0, 0).In(tokyo))
	// Output: 1970-01-01 09:00:00 +0900 JST
}
