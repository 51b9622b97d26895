package json_test

import (
	"encoding/json"
	"fmt"
)

func Example() {
	type part struct {
		Name  string `json:"name"`
		Sizes []int  `json:"sizes,omitempty"`
	}
	var parts []part
	if err := json.Unmarshal([]byte(`[{"name": "nut", "sizes": [6, 8]}, {"NAME": "pin"}]`), &parts); err != nil {
		panic(err)
	}
	text, _ := json.Marshal(parts)
	fmt.Println(string(text))
	// Output:
	// [{"name":"nut","sizes":[6,8]},{"name":"pin"}]
}
