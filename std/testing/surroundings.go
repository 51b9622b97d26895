package testing

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

// folders are the directories made for one test.
type folders struct {
	mu        sync.Mutex
	temporary string // the parent of those that TempDir returns
	count     int

	artifactsLock sync.Mutex
	artifacts     string
}

// TempDir returns a new empty directory, under $GOTMPDIR if that is set.
// It is removed when the test and its subtests are over.
func (c *common) TempDir() string {
	f := &c.folders
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.temporary == "" {
		parent, err := os.MkdirTemp(os.Getenv("GOTMPDIR"), fileName(c.name))
		c.require("TempDir", err)
		f.temporary = parent
		c.Cleanup(func() {
			f.mu.Lock()
			defer f.mu.Unlock()
			f.temporary = "" // a later cleanup may want another
			if err := os.RemoveAll(parent); err != nil {
				c.Errorf("TempDir RemoveAll cleanup: %v", err)
			}
		})
	}
	f.count++
	number := strconv.Itoa(f.count)
	dir := filepath.Join(f.temporary, strings.Repeat("0", max(3-len(number), 0))+number)
	c.require("TempDir", os.Mkdir(dir, 0o777))
	return dir
}

// ArtifactDir returns the test's own directory for files worth looking at afterwards.
// It is kept, under _artifacts in the output directory, only if -artifacts is given.
func (c *common) ArtifactDir() string {
	f := &c.folders
	f.artifactsLock.Lock()
	defer f.artifactsLock.Unlock()
	switch {
	case f.artifacts != "":
	case !options.artifacts || c.session == nil:
		f.artifacts = c.TempDir()
	default:
		parent := filepath.Join(options.outputDir, "_artifacts", filepath.FromSlash(c.session.path), fileName(c.name))
		c.require("ArtifactDir", os.MkdirAll(parent, 0o777))
		dir, err := os.MkdirTemp(parent, "")
		c.require("ArtifactDir", err)
		f.artifacts = dir
		c.session.event("ARTIFACTS", c.name, " "+dir)
	}
	return f.artifacts
}

// fileName keeps what is harmless in a path, a glob pattern and a shell command.
func fileName(test string) string {
	const longest = 64
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsNumber(r) || strings.ContainsRune("_-.#=+,", r) {
			return r
		}
		return -1
	}, test)
	return cmp.Or(strings.ToValidUTF8(name[:min(len(name), longest)], ""), "test")
}

func (c *common) require(method string, err error) {
	if err != nil {
		c.Fatalf("%s: %v", method, err)
	}
}

// claimProcess is for changes that every goroutine would see.
func (c *common) claimProcess() {
	for test := c; test != nil; test = test.parent {
		if test.isParallel {
			panic(parallelConflict)
		}
	}
	c.altersProcess.Store(true)
}

// Setenv sets an environment variable until the test is over.
// It panics in a parallel test or below one.
func (c *common) Setenv(key, value string) {
	c.claimProcess()
	before, existed := os.LookupEnv(key)
	c.require("Setenv", os.Setenv(key, value))
	c.Cleanup(func() {
		if os.Unsetenv(key); existed {
			os.Setenv(key, before)
		}
	})
}

// Chdir changes the working directory, and on Unix $PWD, until the test is over.
// It panics in a parallel test or below one.
func (c *common) Chdir(dir string) {
	c.claimProcess()
	before, err := os.Open(".")
	c.require("Chdir", err)
	c.Cleanup(func() {
		defer before.Close()
		if err := before.Chdir(); err != nil {
			panic("testing.Chdir: " + err.Error()) // the remaining tests would run in the wrong place
		}
	})
	c.require("Chdir", os.Chdir(dir))
	if runtime.GOOS == "windows" {
		return
	}
	if !filepath.IsAbs(dir) {
		dir, err = os.Getwd()
		c.require("Chdir", err)
	}
	c.Setenv("PWD", dir)
}
