package template_test

import (
	"os"
	"text/template"
)

func Example() {
	list := template.Must(template.New("list").Parse(`{{range $name, $count := .}}{{$name}}: {{or $count "none"}}
{{end}}`))
	list.Execute(os.Stdout, map[string]int{"pins": 0, "nuts": 3})
	// Output:
	// nuts: 3
	// pins: none
}
