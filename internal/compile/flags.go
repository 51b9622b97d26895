package compile

import (
	"slices"
	"strings"

	"tsgo/internal/compile/backend"
	"tsgo/internal/compile/middle"
	"tsgo/internal/plan"
)

// flags are the words of -gcflags. docs/debugging.md lists them.
type flags struct {
	allErrors, noOptimize, noInline bool
	listing                         bool // -S
	notes                           int  // the level of -m

	verify     bool
	dump, skip string // names of passes, each followed by a comma
	function   string // a symbol, or its start and a star
}

// runtimePackages are always optimised: code that may not grow the stack counts on small frames and inlined helpers.
var runtimePackages = []string{"runtime", "syscall", "internal/abi", "internal/bytealg", "internal/cpu", "math/bits", "sync/atomic"}

func (j *job) readFlags() {
	for _, word := range j.pkg.Flags {
		if !j.flags.set(word) {
			j.report(plan.Diagnostic{Message: "unknown compiler flag " + word + "; the known ones are -e, -N, -l, -m, -m=2, -S and -d=verify,dump=PASS,skip=PASS,func=SYMBOL"})
		}
	}
	if j.pkg.Standard && slices.Contains(runtimePackages, j.pkg.Path) {
		j.flags.noOptimize, j.flags.noInline = false, false
	}
	j.flags.dump, j.flags.skip = strings.TrimSuffix(j.flags.dump, ","), strings.TrimSuffix(j.flags.skip, ",")
	if j.flags.dump != "" || j.flags.skip != "" {
		all, optional := backend.Passes()
		j.checkPasses("dump", j.flags.dump, append(slices.Clone(middle.Passes), all...))
		j.checkPasses("skip", j.flags.skip, optional)
	}
}

// checkPasses refuses a name that would have no effect, and so mislead a search for a fault.
func (j *job) checkPasses(setting, list string, known []string) {
	for _, name := range strings.Split(list, ",") {
		if list != "" && list != "all" && !slices.Contains(known, name) {
			j.report(plan.Diagnostic{Message: "-d=" + setting + "=" + name + ": want all alone, or one of " + strings.Join(known, ", ")})
		}
	}
}

// selects reports whether -d=dump and -d=skip apply to a function.
func (f *flags) selects(symbol string) bool {
	if start, isOpen := strings.CutSuffix(f.function, "*"); isOpen {
		return strings.HasPrefix(symbol, start)
	}
	return f.function == "" || f.function == symbol
}

func (f *flags) set(word string) bool {
	switch word {
	case "-e":
		f.allErrors = true
	case "-N":
		f.noOptimize = true
	case "-l":
		f.noInline = true
	case "-S":
		f.listing = true
	case "-m":
		f.notes++
	case "-m=0", "-m=1", "-m=2", "-m=3", "-m=4":
		f.notes = int(word[len("-m=")] - '0')
	default:
		settings, isDebug := strings.CutPrefix(word, "-d=")
		return isDebug && f.setDebug(settings)
	}
	return true
}

func (f *flags) setDebug(settings string) bool {
	for settings != "" {
		if symbol, found := strings.CutPrefix(settings, "func="); found {
			f.function = symbol // all the rest, as a symbol may contain commas
			break
		}
		var setting string
		setting, settings, _ = strings.Cut(settings, ",")
		switch name, pass, _ := strings.Cut(setting, "="); name {
		case "verify":
			f.verify = true
		case "dump":
			f.dump += pass + ","
		case "skip":
			f.skip += pass + ","
		default:
			return false
		}
	}
	return true
}
