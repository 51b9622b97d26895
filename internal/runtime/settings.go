package runtime

import "unsafe"

// settings holds what the environment asks of the runtime.
var settings struct {
	traceback       tracebackLevel
	leastTraceback  tracebackLevel // debug.SetTraceback cannot go below the environment's
	abortOnCrash    bool
	traceCollector  bool
	asyncPreemptOff bool
	hugePagesOff    bool
	bufferedTimers  bool // timer channels behave as before Go 1.23
	allowNilPanic   bool
	showLabels      bool   // of the profiler, in tracebacks
	stressInterval  uint32 // allocations between steps of the stress mode; 0 if it is off
}

type tracebackLevel uint8

const (
	tracebackNone   tracebackLevel = iota
	tracebackSingle                // the failing goroutine
	tracebackAll
	tracebackSystem // with the runtime's own frames and goroutines
)

// defaultDebugSettings has the program's own defaults, in the form of GODEBUG. The linker may set it.
var defaultDebugSettings string

func readSettings() {
	setTraceback(getenv("GOTRACEBACK"))
	settings.leastTraceback = settings.traceback
	applyDebugSettings(defaultDebugSettings, true)
	applyDebugSettings(getenv("GODEBUG"), true)

	if text := getenv("GOGC"); text == "off" {
		pacer.percent = -1
	} else if percent, rest := parseNumber(text); text != "" && rest == "" {
		pacer.percent = int(percent)
	}
	if text := getenv("GOMEMLIMIT"); text != "" && text != "off" {
		pacer.memoryLimit = parseByteCount(text)
	}
}

// debugSettingsChanged is called by package syscall with the new value of GODEBUG.
func debugSettingsChanged(list string) {
	settings.allowNilPanic, settings.bufferedTimers, settings.showLabels = false, false, false
	applyDebugSettings(defaultDebugSettings, false)
	applyDebugSettings(list, false)
}

func applyDebugSettings(list string, atStart bool) {
	for list != "" {
		var setting string
		setting, list = cut(list, ',')
		name, text := cut(setting, '=')
		value, _ := parseNumber(text)
		if !atStart && name != "panicnil" && name != "asynctimerchan" && name != "tracebacklabels" {
			continue
		}
		switch name {
		case "asynctimerchan":
			settings.bufferedTimers = value != 0
		case "gctrace":
			settings.traceCollector = value != 0
		case "gcstress":
			settings.stressInterval = uint32(value)
		case "asyncpreemptoff":
			settings.asyncPreemptOff = value != 0
		case "disablethp":
			settings.hugePagesOff = value != 0
		case "panicnil":
			settings.allowNilPanic = value != 0
		case "tracebacklabels":
			settings.showLabels = value != 0
		case "memprofilerate":
			MemProfileRate = int(value)
		}
	}
}

// disableStress lets the toolchain run at full speed while the programs it builds are under stress.
func disableStress() { withWorldStopped(func() { settings.stressInterval = 0 }) }

// setTraceback implements debug.SetTraceback.
func setTraceback(name string) {
	level := tracebackSingle
	switch name {
	case "none", "0":
		level = tracebackNone
	case "all", "1":
		level = tracebackAll
	case "system", "2":
		level = tracebackSystem
	case "crash":
		level, settings.abortOnCrash = tracebackSystem, true
	}
	settings.traceback = max(level, settings.leastTraceback)
}

func parseByteCount(text string) int64 {
	count, unit := parseNumber(text)
	for i, name := range [...]string{"B", "KiB", "MiB", "GiB", "TiB"} {
		if (unit == name || unit == "") && unit != text && count >= 0 && count <= noMemoryLimit>>(10*i) {
			return count << (10 * i)
		}
	}
	print("GOMEMLIMIT=", text, "\n")
	fatal("malformed GOMEMLIMIT; want a number of bytes with an optional suffix B, KiB, MiB, GiB or TiB")
	return 0
}

// getenv reads the environment that the program started with.
func getenv(name string) string {
	for entry := process.environment; *wordAt(entry) != 0; entry += wordSize {
		if *(*byte)(unsafe.Pointer(*wordAt(entry))) != name[0] {
			continue
		}
		if key, value := cut(stringAt(*wordAt(entry)), '='); key == name {
			return value
		}
	}
	return ""
}

// cut splits text around the first separator. Without one, all of it comes before.
func cut(text string, separator byte) (before, after string) {
	for i := range len(text) {
		if text[i] == separator {
			return text[:i], text[i+1:]
		}
	}
	return text, ""
}

// parseNumber reads as much of text as makes a decimal number that fits.
func parseNumber(text string) (value int64, rest string) {
	if len(text) > 1 && text[0] == '-' {
		value, rest = parseNumber(text[1:])
		return -value, rest
	}
	for ; text != "" && text[0]-'0' <= 9 && value <= (1<<63-1-int64(text[0]-'0'))/10; text = text[1:] {
		value = value*10 + int64(text[0]-'0')
	}
	return value, text
}
