package parse_test

import (
	"fmt"
	"text/template/parse"
)

func ExampleParse() {
	trees, _ := parse.Parse("greeting", "Hello, {{ .User.Name }}!", "", "")
	for _, node := range trees["greeting"].Root.Nodes {
		fmt.Printf("%T %q\n", node, node)
	}
	// Output:
	// *parse.TextNode "Hello, "
	// *parse.ActionNode "{{.User.Name}}"
	// *parse.TextNode "!"
}
