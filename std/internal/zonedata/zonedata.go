// Package zonedata holds the time zone database. It does not import package time, which uses it on Windows.
//
// The database is kept in its source form, which the manual page zic(8) describes,
// and a zone is compiled when it is asked for.
package zonedata

import (
	"slices"
	"strconv"
	"strings"
)

const (
	hour    = 3600
	day     = 24 * hour
	forever = 1 << 20 // as a year
)

// An era is a line of a zone: how its clocks were set up to some moment.
type era struct {
	offset int
	rules  string // the name of a set of rules, an amount of daylight saving, or "-"
	format string
	until  []string // year, month, day and time, as far as given
}

// A rule changes the daylight saving once in each of some years.
type rule struct {
	from, to int
	when     []string // month, day and time
	saving   int
	letters  string
}

// linesStarting returns the fields of the lines that start with prefix.
func linesStarting(prefix string) (lines [][]string) {
	for line := range strings.Lines(database) {
		if strings.HasPrefix(line, prefix) {
			lines = append(lines, strings.Fields(line))
		}
	}
	return lines
}

func findEras(name string) (eras []era) {
	if strings.ContainsAny(name, " \n") {
		return nil
	}
	_, zone, _ := strings.Cut(database, "\nZ "+name+" ")
	for line := range strings.Lines(zone) {
		fields := strings.Fields(line)
		if eras = append(eras, era{seconds(fields[0]), fields[1], fields[2], fields[3:]}); len(fields) == 3 {
			break // it has no end
		}
	}
	if eras == nil {
		for _, link := range linesStarting("L ") {
			if link[2] == name {
				return findEras(link[1])
			}
		}
	}
	return eras
}

func findRules(name string) (rules []rule) {
	for _, fields := range linesStarting("R " + name + " ") {
		r := rule{number(fields[2]), number(fields[3]), fields[5:8], seconds(fields[8]), fields[9]}
		if r.letters == "-" {
			r.letters = ""
		}
		if fields[3][0] == 'o' {
			r.to = r.from
		} else if fields[3][0] == 'm' {
			r.to = forever
		}
		rules = append(rules, r)
	}
	return rules
}

func number(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

// seconds reads [-]hours[:minutes[:seconds]], and ignores a letter after it.
func seconds(text string) (total int) {
	text, negative := strings.CutPrefix(strings.TrimRight(text, "wsugzd"), "-")
	unit := hour
	for part := range strings.SplitSeq(text, ":") {
		total, unit = total+unit*number(part), unit/60
	}
	if negative {
		return -total
	}
	return total
}

var (
	months   = []string{"January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November", "December"}
	weekdays = []string{"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"}
)

// named returns the index of the month or weekday that starts with an abbreviation.
func named(names []string, abbreviation string) int {
	return slices.IndexFunc(names, func(name string) bool { return strings.HasPrefix(name, abbreviation) })
}

// unixDay counts the days from 1970 to the start of a month, which is from 0 for January to 12 for that of the next year.
func unixDay(year, month int) int64 {
	const epoch = 719468
	sinceMarch := 12*year + month - 2 // so that a leap day ends its year
	year, month = sinceMarch/12, sinceMarch%12
	return int64(365*year + year/4 - year/100 + year/400 + (153*month+2)/5 - epoch)
}

// parseDay reads "5", "lastSu", "Su>=8" or "Su<=25". The day is first, or if weekday
// is not negative, the next such weekday from it on. For "last", first is -6: of the next month.
func parseDay(text string) (first, weekday int, isLast bool) {
	if name, isLast := strings.CutPrefix(text, "last"); isLast {
		return -6, named(weekdays, name), true
	}
	if name, bound, ok := strings.Cut(text, ">="); ok {
		return number(bound), named(weekdays, name), false
	}
	if name, bound, ok := strings.Cut(text, "<="); ok {
		return number(bound) - 6, named(weekdays, name), false
	}
	return number(text), -1, false
}

// clockOffset returns the offset of the clock that a time of day is read from: universal, standard or the wall's.
func clockOffset(timeOfDay string, standard, saving int) int {
	switch timeOfDay[len(timeOfDay)-1] {
	case 'u', 'g', 'z':
		return 0
	case 's':
		return standard
	}
	return standard + saving
}

// instant returns the Unix time of a month, day and time, any of which may be missing from the end.
func instant(year int, when []string, standard, saving int) int64 {
	parts := [...]string{"Ja", "1", "0"}
	copy(parts[:], when)
	month := named(months, parts[0])
	first, weekday, isLast := parseDay(parts[1])
	if isLast {
		month++
	}
	date := unixDay(year, month) + int64(first) - 1
	if weekday >= 0 {
		const thursday = 4 // the first day of 1970
		date += ((int64(weekday)-thursday-date)%7 + 7) % 7
	}
	return date*day + int64(seconds(parts[2])-clockOffset(parts[2], standard, saving))
}
