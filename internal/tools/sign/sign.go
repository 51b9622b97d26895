// Package sign gives a Mach-O executable the ad-hoc signature that the linker gives its own.
package sign

import (
	"errors"
	"fmt"
	"io"
	"os"

	"tsgo/internal/link/macho"
)

// Run takes a file and the identifier to record, and writes the signed file to out.
func Run(arguments []string, out io.Writer) error {
	if len(arguments) != 2 {
		return errors.New("usage: tools sign FILE IDENTIFIER")
	}
	content, err := os.ReadFile(arguments[0])
	if err != nil {
		return err
	}
	if content, err = macho.Sign(content, arguments[1]); err != nil {
		return fmt.Errorf("cannot sign %s: %w", arguments[0], err)
	}
	_, err = out.Write(content)
	return err
}
