// Package list applies the template of "tsgo list -f" to the records that the driver has made.
package list

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"os"
	"strings"
	"text/template"
)

// Run takes the template as its one argument, and the records as JSON on standard input.
func Run(arguments []string, out io.Writer) error {
	if len(arguments) != 1 {
		return errors.New("usage: tools list TEMPLATE")
	}
	return apply(arguments[0], os.Stdin, out)
}

func apply(text string, in io.Reader, out io.Writer) error {
	var input struct {
		Context  Context
		Packages []*Package
		Modules  []*Module
	}
	if err := json.NewDecoder(in).Decode(&input); err != nil {
		return err
	}
	functions := template.FuncMap{"join": strings.Join, "context": func() *Context { return &input.Context }}
	format, err := template.New("main").Funcs(functions).Parse(text)
	if err != nil {
		return err
	}
	return errors.Join(printEach(format, input.Packages, out), printEach(format, input.Modules, out))
}

// printEach ends each record's output with a newline, unless it is empty.
func printEach[R any](format *template.Template, records []R, out io.Writer) error {
	buffered := bufio.NewWriter(out)
	var text bytes.Buffer
	for _, record := range records {
		text.Reset()
		if err := format.Execute(&text, record); err != nil {
			return errors.Join(buffered.Flush(), err)
		}
		if text.Len() > 0 && !bytes.HasSuffix(text.Bytes(), []byte("\n")) {
			text.WriteByte('\n')
		}
		buffered.Write(text.Bytes())
	}
	return buffered.Flush()
}
