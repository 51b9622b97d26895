package html_test

import (
	"fmt"
	"html"
)

func ExampleUnescapeString() {
	fmt.Println(html.UnescapeString("caf&eacute; &lt; &#x35;&euro;"))
	// Output:
	// café < 5€
}
