package zonedata

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// A setting is a local time type of RFC 9636.
type setting struct {
	name   string
	offset int
	isDST  bool
}

type transition struct {
	when int64
	to   setting
}

// A history is a zone's transitions. The first, at the beginning of time, is not a real one.
type history []transition

const beginning, end = -1 << 62, 1 << 62

// Compile returns a zone as a TZif file, or nil if there is none with that name.
func Compile(name string) []byte {
	eras := findEras(name)
	if eras == nil {
		return nil
	}
	var h history
	start := int64(beginning)
	for i := range eras {
		start = h.addEra(&eras[i], start)
	}
	return h.encode(eras[len(eras)-1].lastingRule())
}

func (h *history) add(when int64, to setting) {
	list := *h
	// A change that the wall clock reaches no later than the one before it replaces that one.
	if n := len(list); n > 1 && when+int64(list[n-1].to.offset) <= list[n-1].when+int64(list[n-2].to.offset) {
		when, list = list[n-1].when, list[:n-1]
	}
	if len(list) == 0 || list[len(list)-1].to != to {
		list = append(list, transition{when, to})
	}
	*h = list
}

func (e *era) setting(r *rule) setting {
	s := setting{offset: e.offset + r.saving, isDST: r.saving != 0}
	standard, daylight, hasBoth := strings.Cut(e.format, "/")
	if s.name = standard; hasBoth && s.isDST {
		s.name = daylight
	}
	s.name = strings.Replace(strings.Replace(s.name, "%s", r.letters, 1), "%z", numericName(s.offset), 1)
	return s
}

// numericName spells an offset as "+05" or "-0330".
func numericName(offset int) string {
	name := "+"
	if offset < 0 {
		name, offset = "-", -offset
	}
	for unit := hour; unit == hour || offset > 0; unit, offset = unit/60, offset%unit {
		name += strconv.Itoa(100 + offset/unit)[1:]
	}
	return name
}

func (e *era) end(saving int) int64 {
	if len(e.until) == 0 {
		return end
	}
	return instant(number(e.until[0]), e.until[1:], e.offset, saving)
}

// addEra adds the transitions of an era, and returns when it ends.
func (h *history) addEra(e *era, start int64) int64 {
	rules := findRules(e.rules)
	current := &rule{}
	if rules == nil {
		current.saving = seconds(e.rules)
	} else if i := slices.IndexFunc(rules, func(r rule) bool { return r.saving == 0 }); i >= 0 {
		current = &rules[i] // before its first rule, an era is in standard time
	}

	begun := false
	for _, event := range occurrences(rules, e) {
		when := instant(event.year, event.rule.when, e.offset, current.saving)
		if when >= e.end(current.saving) {
			break
		}
		if when > start && !begun {
			h.add(start, e.setting(current))
			begun = true
		}
		if current = event.rule; begun {
			h.add(when, e.setting(current))
		}
	}
	if !begun {
		h.add(start, e.setting(current))
	}
	return e.end(current.saving)
}

type occurrence struct {
	rule  *rule
	year  int
	order int64
}

// occurrences lists the years of the rules in order, until only the lasting ones are left.
func occurrences(rules []rule, e *era) (list []occurrence) {
	lastYear := 2037
	for _, r := range rules {
		lastYear = max(lastYear, r.from+1, r.to%forever+1)
	}
	for i, r := range rules {
		for year := r.from; year <= min(r.to, lastYear); year++ {
			list = append(list, occurrence{&rules[i], year, instant(year, r.when, e.offset, 0)})
		}
	}
	slices.SortFunc(list, func(a, b occurrence) int { return cmp.Compare(a.order, b.order) })
	return list
}

// lastingRule returns the POSIX TZ string for an era that changes its clocks forever, or else "".
func (e *era) lastingRule() string {
	rules := slices.DeleteFunc(findRules(e.rules), func(r rule) bool { return r.to != forever })
	if len(rules) != 2 {
		return ""
	}
	standard, daylight := &rules[0], &rules[1]
	if standard.saving != 0 {
		standard, daylight = daylight, standard
	}
	return posixZone(e.setting(standard)) + posixZone(e.setting(daylight)) + e.posixDate(daylight, 0) + e.posixDate(standard, daylight.saving)
}

func posixZone(s setting) string { return "<" + s.name + ">" + posixTime(-s.offset) }

func posixTime(seconds int) string {
	if seconds < 0 {
		return "-" + posixTime(-seconds)
	}
	return strconv.Itoa(seconds/hour) + ":" + strconv.Itoa(seconds/60%60)
}

// posixDate says when a rule applies, given the saving before it. POSIX knows only
// weeks that start on day 1, 8, 15 or 22, so any further days go into the time.
func (e *era) posixDate(r *rule, saving int) string {
	first, weekday, isLast := parseDay(r.when[1])
	week, extraDays := (first+6)/7, (first-1)%7
	if isLast {
		week, extraDays = 5, 0
	}
	wallTime := seconds(r.when[2]) - clockOffset(r.when[2], e.offset, saving) + e.offset + saving
	month := strconv.Itoa(named(months, r.when[0]) + 1)
	return ",M" + month + "." + strconv.Itoa(week) + "." + strconv.Itoa((int(weekday)+7-extraDays)%7) + "/" + posixTime(wallTime+extraDays*day)
}

func appendBigEndian(b []byte, n int64, size int) []byte {
	for shift := 8 * (size - 1); shift >= 0; shift -= 8 {
		b = append(b, byte(n>>shift))
	}
	return b
}

// encode writes version 2 of TZif, with an empty block for version 1.
func (h history) encode(lastingRule string) []byte {
	var settings []setting
	var times, indexes, types, names []byte
	for i, t := range h {
		index := slices.Index(settings, t.to)
		if index < 0 {
			index, settings = len(settings), append(settings, t.to)
			types = append(appendBigEndian(types, int64(t.to.offset), 4), 0, byte(len(names)))
			if names = append(names, t.to.name+"\x00"...); t.to.isDST {
				types[len(types)-2] = 1
			}
		}
		if i > 0 {
			times, indexes = appendBigEndian(times, t.when, 8), append(indexes, byte(index))
		}
	}
	const headerSize, unusedCounts = 44, 32
	file := make([]byte, headerSize+unusedCounts)
	copy(file, "TZif2")
	copy(file[headerSize:], "TZif2")
	for _, count := range []int{len(indexes), len(settings), len(names)} {
		file = appendBigEndian(file, int64(count), 4)
	}
	return slices.Concat(file, times, indexes, types, names, []byte("\n"+lastingRule+"\n"))
}
