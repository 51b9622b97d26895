package trace

import (
	"errors"
	"fmt"
	"strings"
)

// A kind is the first byte of an event.
type kind uint8

// A layout names an event and its arguments as the text form does. An argument "dt" comes first, and
// is the time since the previous event of the batch.
type layout struct {
	name      string
	arguments []string
}

func describe(text string) layout {
	words := strings.Fields(text)
	return layout{words[0], words[1:]}
}

// The kinds that give a trace its structure. The others are known by name.
const (
	kindBatch           kind = 1
	kindStack           kind = 3
	kindString          kind = 5
	kindExperimental    kind = 49
	kindEndOfGeneration kind = 52
)

var layouts = [256]layout{
	1:   describe("EventBatch gen m time size"),
	2:   describe("Stacks"),
	3:   describe("Stack id nframes"),
	4:   describe("Strings"),
	5:   describe("String id"),
	6:   describe("CPUSamples"),
	7:   describe("CPUSample time m p g stack"),
	8:   describe("Frequency freq"),
	9:   describe("ProcsChange dt procs_value stack"),
	10:  describe("ProcStart dt p p_seq"),
	11:  describe("ProcStop dt"),
	12:  describe("ProcSteal dt p p_seq m"),
	13:  describe("ProcStatus dt p pstatus"),
	14:  describe("GoCreate dt new_g new_stack stack"),
	15:  describe("GoCreateSyscall dt new_g"),
	16:  describe("GoStart dt g g_seq"),
	17:  describe("GoDestroy dt"),
	18:  describe("GoDestroySyscall dt"),
	19:  describe("GoStop dt reason_string stack"),
	20:  describe("GoBlock dt reason_string stack"),
	21:  describe("GoUnblock dt g g_seq stack"),
	22:  describe("GoSyscallBegin dt p_seq stack"),
	23:  describe("GoSyscallEnd dt"),
	24:  describe("GoSyscallEndBlocked dt"),
	25:  describe("GoStatus dt g m gstatus"),
	26:  describe("STWBegin dt kind_string stack"),
	27:  describe("STWEnd dt"),
	28:  describe("GCActive dt gc_seq"),
	29:  describe("GCBegin dt gc_seq stack"),
	30:  describe("GCEnd dt gc_seq"),
	31:  describe("GCSweepActive dt p"),
	32:  describe("GCSweepBegin dt stack"),
	33:  describe("GCSweepEnd dt swept_value reclaimed_value"),
	34:  describe("GCMarkAssistActive dt g"),
	35:  describe("GCMarkAssistBegin dt stack"),
	36:  describe("GCMarkAssistEnd dt"),
	37:  describe("HeapAlloc dt heapalloc_value"),
	38:  describe("HeapGoal dt heapgoal_value"),
	39:  describe("GoLabel dt label_string"),
	40:  describe("UserTaskBegin dt task parent_task name_string stack"),
	41:  describe("UserTaskEnd dt task stack"),
	42:  describe("UserRegionBegin dt task name_string stack"),
	43:  describe("UserRegionEnd dt task name_string stack"),
	44:  describe("UserLog dt task key_string value_string stack"),
	45:  describe("GoSwitch dt g g_seq"),
	46:  describe("GoSwitchDestroy dt g g_seq"),
	47:  describe("GoCreateBlocked dt new_g new_stack stack"),
	48:  describe("GoStatusStack dt g m gstatus stack"),
	49:  describe("ExperimentalBatch exp gen m time"),
	50:  describe("Sync"),
	51:  describe("ClockSnapshot dt mono sec nsec"),
	52:  describe("EndOfGeneration"),
	128: describe("Span dt id npages_value kindclass"),
	129: describe("SpanAlloc dt id npages_value kindclass"),
	130: describe("SpanFree dt id"),
	131: describe("HeapObject dt id type"),
	132: describe("HeapObjectAlloc dt id type"),
	133: describe("HeapObjectFree dt id"),
	134: describe("GoroutineStack dt id order"),
	135: describe("GoroutineStackAlloc dt id order"),
	136: describe("GoroutineStackFree dt id"),
}

var frameFields = []string{"pc", "func", "file", "line"}

const (
	largestBatch = 64 << 10

	oldestVersion, newestVersion = 22, 26
	versionWithEndMarks          = 26
)

// An event is one record of a trace. A stack's frames follow its two arguments.
type event struct {
	kind      kind
	arguments []uint64
	data      []byte
}

func (e *event) name() string { return layouts[e.kind].name }

func (k kind) hasData() bool { return k == kindString || k == kindExperimental }

func (k kind) isTimed() bool { return len(layouts[k].arguments) > 0 && layouts[k].arguments[0] == "dt" }

// standsAlone reports whether events of the kind come between batches, and not inside them.
func (k kind) standsAlone() bool {
	return k == kindBatch || k == kindExperimental || k == kindEndOfGeneration
}

// A reader yields the events of either form, and io.EOF after the last. Its other errors have a position.
type reader interface {
	next() (event, error)
}

// A writer takes events in the order of the file.
type writer interface {
	write(event) error
	finish() error
}

func checkVersion(version int) error {
	if version < oldestVersion || version > newestVersion {
		return fmt.Errorf("offset 0: this is a trace of Go 1.%d; only those of Go 1.%d to 1.%d can be read", version, oldestVersion, newestVersion)
	}
	return nil
}

// checkEnd tells a whole trace from one that was cut off between batches.
func checkEnd(version int, last kind) error {
	if last == 0 || version >= versionWithEndMarks && last != kindEndOfGeneration {
		return errCutOff
	}
	return nil
}

var errCutOff = errors.New("the trace is cut off; did the program call trace.Stop before it ended?")
