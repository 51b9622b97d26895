package runtime

import (
	"internal/counters"
	"unsafe"
)

// labelPrinter is set with the first labels, so that other programs do not link it.
var labelPrinter func([]counters.Label)

// setProfileLabels takes nil or the address of a []counters.Label that never changes.
func setProfileLabels(labels unsafe.Pointer) {
	if labelPrinter == nil {
		labelPrinter = printLabels
	}
	getg().labels = labels
}

func printLabels(labels []counters.Label) {
	if len(labels) == 0 {
		return
	}
	separator := " labels:{"
	for _, label := range labels {
		print(separator)
		printQuoted(label.Key)
		print(": ")
		printQuoted(label.Value)
		separator = ", "
	}
	print("}")
}

// printQuoted prints a string literal that is all ASCII.
func printQuoted(text string) {
	print(`"`)
	for i, c := range text {
		switch {
		case c == '"' || c == '\\':
			print(`\`, text[i:i+1])
		case c == '\n':
			print(`\n`)
		case c == '\r':
			print(`\r`)
		case c == '\t':
			print(`\t`)
		case c < ' ':
			printEscape(`\x`, c, 2)
		case c < 0x7f:
			print(text[i : i+1])
		case c <= 0xffff:
			printEscape(`\u`, c, 4)
		default:
			printEscape(`\U`, c, 8)
		}
	}
	print(`"`)
}

func printEscape(prefix string, c rune, digits int) {
	print(prefix)
	for shift := 4 * (digits - 1); shift >= 0; shift -= 4 {
		print("0123456789abcdef"[c>>shift&15:][:1])
	}
}
