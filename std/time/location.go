package time

import "sync"

// A Location says which time zone a region uses at each instant.
type Location struct {
	name        string
	zones       []zone // the first applies before any transition
	transitions []transition
	rule        *zoneRule // applies from the last transition on
	current     period    // as of loading, since most times are near the present
}

// A zone is a setting of the clocks, such as CET.
type zone struct {
	name   string
	offset int // seconds east of UTC
	isDST  bool
}

type transition struct {
	when int64 // Unix time
	zone uint8
}

// A period is the Unix times from start up to end, during which one zone applies.
type period struct {
	zone       *zone
	start, end int64
}

func (p period) contains(unix int64) bool { return p.start <= unix && unix < p.end }

var (
	utcZone       = zone{name: "UTC"}
	utcLocation   = Location{name: "UTC"}
	localLocation Location
	localLoaded   sync.Once
)

// UTC is Coordinated Universal Time.
var UTC *Location = &utcLocation

// Local is the system's location. On Unix, the variable TZ names it: unset
// means /etc/localtime, empty means UTC, and the rest is as for [LoadLocation] or an absolute path.
// On Windows it has the zone and the present rules of the system's settings.
var Local *Location = &localLocation

func (l *Location) orUTC() *Location {
	if l == nil {
		return &utcLocation
	}
	return l
}

// loaded returns a location whose fields can be read.
func (l *Location) loaded() *Location {
	if l == &localLocation {
		localLoaded.Do(loadLocal)
	}
	return l.orUTC()
}

// String returns the name by which l was loaded or made.
func (l *Location) String() string { return l.loaded().name }

func (l *Location) periodAt(unix int64) period {
	if l = l.loaded(); l.current.contains(unix) {
		return l.current
	}
	if len(l.zones) == 0 {
		return period{&utcZone, minInt64, maxInt64}
	}
	passed, upcoming := 0, len(l.transitions)
	for passed < upcoming {
		if middle := (passed + upcoming) / 2; l.transitions[middle].when <= unix {
			passed = middle + 1
		} else {
			upcoming = middle
		}
	}
	p := period{&l.zones[0], minInt64, maxInt64}
	if passed > 0 {
		last := l.transitions[passed-1]
		p.zone, p.start = &l.zones[last.zone], last.when
	}
	if passed < len(l.transitions) {
		p.end = l.transitions[passed].when
	} else if l.rule != nil {
		ruled := l.rule.periodAt(unix)
		p = period{ruled.zone, max(p.start, ruled.start), ruled.end}
	}
	return p
}

// zoneNamed returns the zone with an abbreviation, or nil. Where several have
// it, the one is preferred that applies when the clocks show the given time.
func (l *Location) zoneNamed(name string, local int64) (found *zone) {
	zones := l.loaded().zones
	for i := range zones {
		if zones[i].name != name {
			continue
		}
		if applies := l.periodAt(local - int64(zones[i].offset)).zone; applies.name == name {
			return applies
		}
		if found == nil {
			found = &zones[i]
		}
	}
	return found
}

// hourZones are the nameless zones from 12 hours west to 14 east, which parsing would otherwise make over and over.
var hourZones struct {
	sync.Once
	byHour []*Location
}

// FixedZone returns a location that always has the given abbreviation and seconds east of UTC.
func FixedZone(name string, offset int) *Location {
	const westmost, eastmost = -12, 14
	hours := offset / 3600
	if name != "" || offset%3600 != 0 || hours < westmost || hours > eastmost {
		return newFixedZone(name, offset)
	}
	hourZones.Do(func() {
		for hours := westmost; hours <= eastmost; hours++ {
			hourZones.byHour = append(hourZones.byHour, newFixedZone("", 3600*hours))
		}
	})
	return hourZones.byHour[hours-westmost]
}

func newFixedZone(name string, offset int) *Location {
	both := &struct {
		location Location
		zones    [1]zone
	}{zones: [1]zone{{name: name, offset: offset}}}
	both.location = Location{name: name, zones: both.zones[:], current: period{&both.zones[0], minInt64, maxInt64}}
	return &both.location
}
