package log_test

import (
	"log"
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestHeaders(t *testing.T) {
	for flags, want := range map[int]string{
		0:                               `> hello 1`,
		log.LstdFlags:                   `> \d{4}/\d\d/\d\d \d\d:\d\d:\d\d hello 1`,
		log.Lmicroseconds | log.LUTC:    `> \d\d:\d\d:\d\d\.\d{6} hello 1`,
		log.Llongfile:                   `> .+/log_test.go:\d+: hello 1`,
		log.Lshortfile | log.Lmsgprefix: `log_test.go:\d+: > hello 1`,
	} {
		var out strings.Builder
		logger := log.New(&out, "> ", flags)
		logger.Printf("hello %d", 1)
		logger.Output(1, "hello 1\n")
		func() {
			defer func() { logger.Print(recover()) }()
			logger.Panicln("hello", 1)
		}()
		if !regexp.MustCompile(`^(` + want + `\n){4}$`).MatchString(out.String()) {
			t.Errorf("flags %#x gave\n%s", flags, &out)
		}
	}
}

func ExampleNew() {
	logger := log.New(os.Stdout, "backup: ", 0)
	logger.Printf("copied %d files", 3)
	// Output: backup: copied 3 files
}
