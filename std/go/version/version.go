// Package version compares the names of Go releases, such as "go1.21", "go1.22rc2" and "go1.23.4-custom".
package version

import (
	"cmp"
	"strings"
)

// A release is a version in parts. Numbers stay text, since they may be of any length;
// an absent part is empty and sorts first. The zero release is invalid.
type release struct {
	major, minor, patch string
	stage, stageNumber  string // as in "rc" and "2"
}

// cutNumber removes a number without leading zeros from the front of text.
func cutNumber(text string) (number, rest string, ok bool) {
	rest = strings.TrimLeft(text, "0123456789")
	number = text[:len(text)-len(rest)]
	return number, rest, number == "0" || number != "" && number[0] != '0'
}

func compareNumbers(a, b string) int {
	return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}

func parse(name string) release {
	name, _, _ = strings.Cut(name, "-")
	name, ok := strings.CutPrefix(name, "go")
	parts := strings.Split(name, ".")
	if !ok || len(parts) > 3 {
		return release{}
	}
	numbers, suffix := [3]string{}, ""
	for i, part := range parts {
		numbers[i], suffix, ok = cutNumber(part)
		if !ok || suffix != "" && (i != 1 || len(parts) != 2) {
			return release{}
		}
	}
	r := release{major: numbers[0], minor: numbers[1], patch: numbers[2]}
	switch {
	case r.minor == "":
		r.minor, r.patch = "0", "0"
	case suffix != "":
		r.stageNumber = strings.TrimLeft(suffix, "abcdefghijklmnopqrstuvwxyz")
		r.stage = strings.TrimSuffix(suffix, r.stageNumber)
		if _, rest, ok := cutNumber(r.stageNumber); r.stage == "" || r.stageNumber != "" && (!ok || rest != "") {
			return release{}
		}
	case r.patch == "" && compareNumbers(r.minor, "21") < 0:
		r.patch = "0" // before 1.21, the first release had the language's name
	}
	return r
}

// IsValid reports whether x names a version.
func IsValid(x string) bool { return parse(x).major != "" }

// Lang returns the language version of x, as "go1.21" for "go1.21rc2", or "" if x is invalid.
func Lang(x string) string {
	switch r := parse(x); {
	case r.major == "":
		return ""
	case r.major == "1" && r.minor == "0":
		return "go1"
	default:
		return "go" + r.major + "." + r.minor
	}
}

// Compare returns -1, 0 or +1 as x is older than, the same as or newer than y.
// The order runs "go1.21", "go1.21rc1", "go1.21.0". Invalid names are equal, and older than all others.
func Compare(x, y string) int {
	if x == y {
		return 0
	}
	a, b := parse(x), parse(y)
	return cmp.Or(
		compareNumbers(a.major, b.major),
		compareNumbers(a.minor, b.minor),
		compareNumbers(a.patch, b.patch),
		cmp.Compare(a.stage, b.stage),
		compareNumbers(a.stageNumber, b.stageNumber),
	)
}
