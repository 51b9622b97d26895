// Package template generates text from templates and data.
//
// A template is text with actions between "{{" and "}}". Executing it copies the text and performs the
// actions, on a current value called dot. Nothing is escaped, and a template can call any method of its data,
// so its author must be trusted. "{{- " and " -}}" also remove the white space beside the action.
//
// # Actions
//
//	{{/* comment */}}
//	{{pipeline}}                        print the value, as fmt.Print does
//	{{if pipeline}} A {{else}} B {{end}}     A unless the value is empty; also {{else if pipeline}}
//	{{with pipeline}} A {{else}} B {{end}}   likewise, with dot set to the value; also {{else with pipeline}}
//	{{range pipeline}} A {{else}} B {{end}}  A with dot set to each element, or B if there is none
//	{{break}} {{continue}}              inside a range
//	{{define "name"}} A {{end}}         define another template; only at the top level
//	{{template "name" pipeline}}        execute one, with the value (or nil) as its dot
//	{{block "name" pipeline}} A {{end}} define one and execute it
//
// The else is optional. Empty are false, 0, nil and whatever has length 0. A range takes an array, slice,
// map (in the order of its keys), channel, integer, iter.Seq or iter.Seq2.
//
// # Pipelines
//
// A pipeline is commands joined by "|", each of which gets the value of the one before as its last argument.
// A command is an operand, followed by its arguments if it is a function or method. The operands are:
//
//	"text" 1.5 'x' true nil   constants, as in Go
//	.                         dot
//	$ $x                      the template's data, and a variable
//	.Name $x.A.B (…).Name     a field, a map's entry or a method
//	name                      a function
//	(pipeline)
//
// Pointers are followed as needed. A function or method returns one value, or one and an error that stops execution.
//
// "$x := pipeline" declares a variable up to the enclosing end, and "$x = pipeline" assigns one; neither prints.
// In a range they receive each element, or with "$i, $x :=" each index or key and element.
//
// # Functions
//
// Besides those from [Template.Funcs], there are:
//
//	and, or                the first argument that is empty, or that is not, or else the last; evaluates no further
//	not                    whether its argument is empty
//	eq, ne, lt, le, gt, ge comparisons, also between integers of any types; "eq a b c" is a == b || a == c
//	len, index, slice      "index x 1 2" is x[1][2], and "slice x 1 2" is x[1:2]
//	call                   "call f 1 2" is f(1, 2), for a function value f
//	print, printf, println fmt.Sprint, fmt.Sprintf, fmt.Sprintln
//	html, js, urlquery     [HTMLEscaper], [JSEscaper], [URLQueryEscaper]
package template
