package printer

import (
	"go/build/constraint"
	"slices"
	"strings"
)

// hoistConstraints gathers the build constraints, which are on the given lines of text, at a place where
// they take effect. It makes the //go:build line and the +build lines agree.
func hoistConstraints(text []byte, numbers []int) []byte {
	if len(numbers) == 0 {
		return text
	}
	lines := slices.Collect(strings.Lines(string(text)))
	var modern, legacy []string
	for _, number := range numbers {
		if line := strings.TrimSpace(lines[number]); constraint.IsGoBuild(line) {
			modern = append(modern, line)
		} else {
			legacy = append(legacy, line)
		}
	}
	home := min(endOfHeader(lines), numbers[0])
	result := slices.Clone(lines[:home])
	for _, line := range reconcile(modern, legacy) {
		result = append(result, line+"\n")
	}
	result = append(result, "\n")
	for number := home; number < len(lines); number++ {
		_, moved := slices.BinarySearch(numbers, number)
		_, afterMoved := slices.BinarySearch(numbers, number-1)
		doubled := lines[number] == "\n" && result[len(result)-1] == "\n"
		if !moved && !(doubled && (afterMoved || number == home)) {
			result = append(result, lines[number])
		}
	}
	if n := len(result); result[n-1] == "\n" && home+len(numbers) < len(lines) {
		result = result[:n-1]
	}
	return []byte(strings.Join(result, ""))
}

// endOfHeader returns the index after the last empty line among the leading // comments.
func endOfHeader(lines []string) (end int) {
	for i, line := range lines {
		if line = strings.TrimSpace(line); line == "" {
			end = i + 1
		} else if !strings.HasPrefix(line, "//") {
			break
		}
	}
	return end
}

// reconcile returns the constraint lines to write. If their meaning is in doubt they stay as they are.
func reconcile(modern, legacy []string) []string {
	unchanged, deciding := slices.Concat(modern, legacy), legacy
	if len(modern) > 1 {
		return unchanged
	} else if len(modern) == 1 {
		deciding = modern
	}
	var all constraint.Expr
	for _, line := range deciding {
		x, err := constraint.Parse(line)
		if err != nil {
			return unchanged
		}
		if all != nil {
			x = &constraint.AndExpr{X: all, Y: x}
		}
		all = x
	}
	lines := []string{"//go:build " + all.String()}
	if legacy == nil {
		return lines
	}
	translated, err := constraint.PlusBuildLines(all)
	if err != nil {
		return append(lines, "// +build error: "+err.Error())
	}
	return append(lines, translated...)
}
