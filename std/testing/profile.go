package testing

import (
	"errors"
	"flag"
	"io"
	"os"
	"path/filepath"
	"runtime"
)

type profileOptions struct {
	cpu, memory, block, mutex, trace     string
	memoryRate, blockRate, mutexFraction int
}

// A profiler is a testDeps that can reach packages pprof and trace.
type profiler interface {
	StartCPUProfile(io.Writer) error
	StopCPUProfile()
	StartTrace(io.Writer) error
	StopTrace()
	WriteProfileTo(name string, w io.Writer, debug int) error
}

func (o *profileOptions) define() {
	flag.StringVar(&o.cpu, "test.cpuprofile", "", "write a CPU profile to `file`")
	flag.StringVar(&o.memory, "test.memprofile", "", "write a profile of allocations to `file`")
	flag.IntVar(&o.memoryRate, "test.memprofilerate", 0, "sample one allocation in `n` bytes")
	flag.StringVar(&o.block, "test.blockprofile", "", "write a profile of blocking to `file`")
	flag.IntVar(&o.blockRate, "test.blockprofilerate", 1, "sample one blocking event in `n` nanoseconds blocked")
	flag.StringVar(&o.mutex, "test.mutexprofile", "", "write a profile of lock contention to `file`")
	flag.IntVar(&o.mutexFraction, "test.mutexprofilefraction", 1, "sample one contention in `n`")
	flag.StringVar(&o.trace, "test.trace", "", "write an execution trace to `file`")
}

// start creates the files at once, so that a bad path costs no run.
func (o *profileOptions) start(deps testDeps) (stop func() error, err error) {
	if o.memoryRate > 0 {
		runtime.MemProfileRate = o.memoryRate
	}
	var endings []func() error
	for _, wanted := range [][2]string{{"trace", o.trace}, {"cpu", o.cpu}, {"allocs", o.memory}, {"block", o.block}, {"mutex", o.mutex}} {
		if wanted[1] == "" {
			continue
		}
		end, err := o.startOne(deps, wanted[0], wanted[1])
		if err != nil {
			return nil, err
		}
		endings = append(endings, end)
	}
	return func() (err error) {
		for _, end := range endings {
			err = errors.Join(err, end())
		}
		return err
	}, nil
}

func (o *profileOptions) startOne(deps testDeps, kind, path string) (end func() error, err error) {
	tool, ok := deps.(profiler)
	if !ok {
		return nil, errors.New("this program cannot write profiles")
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(options.outputDir, path)
	}
	file, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	switch kind {
	case "cpu":
		return func() error { tool.StopCPUProfile(); return file.Close() }, tool.StartCPUProfile(file)
	case "trace":
		return func() error { tool.StopTrace(); return file.Close() }, tool.StartTrace(file)
	case "block":
		runtime.SetBlockProfileRate(o.blockRate)
	case "mutex":
		runtime.SetMutexProfileFraction(o.mutexFraction)
	}
	return func() error {
		runtime.GC() // the allocation profile is as of the last collection
		return errors.Join(tool.WriteProfileTo(kind, file, 0), file.Close())
	}, nil
}
