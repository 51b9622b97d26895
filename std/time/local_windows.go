package time

import (
	"internal/windows"
	"internal/zonedata"
	"syscall"
)

// Windows has no files of the time zone database.
var zoneDirectories [0]string

func builtInZone(name string) []byte { return zonedata.Compile(name) }

// loadLocal fills in localLocation. The system's present rules apply to all years. Whatever goes wrong, it becomes UTC.
func loadLocal() {
	var info struct {
		syscall.Timezoneinformation
		key [128]uint16 // the name in English
		_   bool
	}
	if state, _ := windows.Kernel32.Call("GetDynamicTimeZoneInformation", &info); int32(state) == -1 {
		localLocation = utcLocation
		return
	}
	standard, daylight := abbreviate(syscall.UTF16ToString(info.key[:]), &info.Timezoneinformation)
	if info.StandardDate.Month == 0 {
		localLocation = Location{name: "Local", zones: []zone{{name: standard, offset: -60 * int(info.Bias)}}}
		return
	}
	rule := &zoneRule{
		standard: zone{standard, -60 * int(info.Bias+info.StandardBias), false},
		daylight: zone{daylight, -60 * int(info.Bias+info.DaylightBias), true},
		begins:   yearlyTimeOf(info.DaylightDate),
		ends:     yearlyTimeOf(info.StandardDate),
	}
	localLocation = Location{name: "Local", zones: []zone{rule.standard, rule.daylight}, rule: rule}
}

func yearlyTimeOf(t syscall.Systemtime) yearlyTime {
	second := 3600*int(t.Hour) + 60*int(t.Minute) + int(t.Second) + (int(t.Milliseconds)+500)/1000
	return yearlyTime{form: 'M', month: int(t.Month), week: int(t.Day), day: int(t.DayOfWeek), second: second}
}

// abbreviate returns the customary short names of a zone. For most, those are the capitals of the long ones.
func abbreviate(key string, info *syscall.Timezoneinformation) (standard, daylight string) {
	const suffix = " Standard Time"
	region := key
	if end := len(key) - len(suffix); end > 0 && key[end:] == suffix {
		region = key[:end]
	}
	switch region {
	case "":
		return capitals(syscall.UTF16ToString(info.StandardName[:])), capitals(syscall.UTF16ToString(info.DaylightName[:]))
	case "UTC":
		return "UTC", "UTC"
	case "GMT", "Greenwich":
		return "GMT", "BST"
	case "W. Europe", "Romance", "Central Europe", "Central European":
		return "CET", "CEST"
	case "E. Europe", "GTB", "FLE", "Egypt", "Middle East", "Kaliningrad", "Libya":
		return "EET", "EEST"
	case "Russian":
		return "MSK", "MSK"
	case "Tokyo":
		region = "Japan"
	case "Taipei":
		region = "China"
	case "US Eastern", "US Mountain":
		region = region[len("US "):]
	case "Canada Central":
		region = "Central"
	case "Alaskan":
		return "AKST", "AKDT"
	case "AUS Eastern", "E. Australia", "Tasmania":
		return "AEST", "AEDT"
	case "AUS Central", "Cen. Australia":
		return "ACST", "ACDT"
	case "W. Australia":
		return "AWST", "AWST"
	}
	return capitals(region) + "ST", capitals(region) + "DT"
}

func capitals(name string) (short string) {
	for i := range len(name) {
		if name[i]-'A' < 26 {
			short += name[i : i+1]
		}
	}
	return short
}
