package sign

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRefusals(t *testing.T) {
	script := filepath.Join(t.TempDir(), "script")
	if err := os.WriteFile(script, []byte("#!/bin/sh\n"), 0o777); err != nil {
		t.Fatal(err)
	}
	for want, arguments := range map[string][]string{
		"usage:":                      {script},
		"script.absent":               {script + ".absent", "name"},
		"script: not a 64-bit Mach-O": {script, "name"},
	} {
		if err := Run(arguments, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Run(%q) = %v, want %q", arguments, err, want)
		}
	}
}
