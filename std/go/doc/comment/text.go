package comment

import (
	"strings"
	"unicode/utf8"
)

// Text renders d for a terminal. Paragraphs are wrapped afresh, and links lose their brackets;
// the addresses that they use are listed at the end.
func (p *Printer) Text(d *Doc) []byte {
	width, codePrefix := p.TextWidth, p.TextCodePrefix
	if width == 0 {
		width = 80 - utf8.RuneCountInString(p.TextPrefix)
	}
	if codePrefix == "" {
		codePrefix = p.TextPrefix + "\t"
	}
	paragraph := func(text []Text, indent int) []string {
		words := strings.Fields(flatten(text))
		if width < 0 || len(words) == 0 {
			return []string{strings.Join(words, " ")}
		}
		return fill(words, width-indent)
	}
	code := func(line string) string {
		if line == "" {
			return ""
		}
		return strings.TrimRight(codePrefix+line, " \t")
	}
	l := layout{
		prefix:    p.TextPrefix,
		paragraph: paragraph,
		code:      code,
		heading:   func(h *Heading) string { return "# " + strings.Join(paragraph(h.Text, 0), "\n"+p.TextPrefix) },
	}
	l.blocks(d.Content)
	l.definitions(d.Links, true)
	return l.out
}

// fill breaks words into lines of at most width characters, with the most even right margin.
//
// A line costs the square of the room that it leaves, and a fixed amount more unless it ends
// at punctuation; the last line is free. A word that is too long gets a line to itself.
func fill(words []string, width int) []string {
	const midPhraseCost = 64
	type choice struct {
		cost      int64 // of the cheapest way to set the words before this point
		lineStart int   // where the last line of that way starts
	}
	best := make([]choice, len(words)+1)
	for end := 1; end <= len(words); end++ {
		last := words[end-1]
		room := width + 1
		for start := end - 1; start >= 0; start-- {
			room -= utf8.RuneCountInString(words[start]) + 1
			alone := start == end-1
			if room < 0 && !alone {
				break
			}
			cost := best[start].cost
			if end < len(words) && room >= 0 {
				cost += int64(room) * int64(room)
				if strings.IndexByte(".,:;", last[len(last)-1]) < 0 {
					cost += midPhraseCost
				}
			}
			if alone || cost < best[end].cost {
				best[end] = choice{cost, start}
			}
		}
	}

	count := 0
	for end := len(words); end > 0; end = best[end].lineStart {
		count++
	}
	lines := make([]string, count)
	for end := len(words); end > 0; end = best[end].lineStart {
		count--
		lines[count] = strings.Join(words[best[end].lineStart:end], " ")
	}
	return lines
}
