//go:build tsgo

package plugin_test

import (
	"fmt"
	"plugin"
)

func ExampleOpen() {
	fmt.Println(plugin.Open("extra.so"))
	// Output: <nil> plugin: not implemented
}
