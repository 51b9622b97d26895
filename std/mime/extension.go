package mime

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

// A typeTable relates extensions, with their dots, to media types.
type typeTable struct {
	sync.RWMutex
	exact, folded map[string]string
	extensions    map[string][]string // by type without parameters
}

var knownTypes = sync.OnceValue(func() *typeTable {
	t := newTypeTable()
	t.loadSystem()
	return t
})

func newTypeTable() *typeTable {
	t := &typeTable{exact: map[string]string{}, folded: map[string]string{}, extensions: map[string][]string{}}
	t.loadTypes(builtinTypes)
	return t
}

// loadTypes reads lines with a type and its extensions.
func (t *typeTable) loadTypes(text string) {
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, "#")
		if fields := strings.Fields(line); len(fields) > 1 {
			for _, extension := range fields[1:] {
				t.add("."+extension, fields[0])
			}
		}
	}
}

func (t *typeTable) add(extension, full string) error {
	bare, params, err := ParseMediaType(full)
	if err != nil {
		return err
	}
	if strings.HasPrefix(full, "text/") && params["charset"] == "" {
		params["charset"] = "utf-8"
		full = FormatMediaType(bare, params)
	}
	lower := strings.ToLower(extension)
	t.Lock()
	defer t.Unlock()
	t.exact[extension], t.folded[lower] = full, full
	if !slices.Contains(t.extensions[bare], lower) {
		t.extensions[bare] = append(t.extensions[bare], lower)
	}
	return nil
}

// TypeByExtension returns the media type for an extension such as ".html", or "". Case counts only if there is
// an exact match. Text types have the charset utf-8 unless they were given another.
//
// A small built-in table is extended from the system: on Unix from the shared MIME database
// (mime/globs2) or else the mime.types files under /etc, and on Windows from the registry.
func TypeByExtension(ext string) string {
	t := knownTypes()
	t.RLock()
	defer t.RUnlock()
	if found, ok := t.exact[ext]; ok {
		return found
	}
	lower := append(make([]byte, 0, 32), ext...)
	for i, c := range lower {
		if c >= 0x80 {
			return t.folded[strings.ToLower(ext)]
		}
		if 'A' <= c && c <= 'Z' {
			lower[i] += 'a' - 'A'
		}
	}
	return t.folded[string(lower)]
}

// ExtensionsByType returns the sorted extensions for a media type, with their dots, or nil.
func ExtensionsByType(typ string) ([]string, error) {
	bare, _, err := ParseMediaType(typ)
	if err != nil {
		return nil, err
	}
	t := knownTypes()
	t.RLock()
	defer t.RUnlock()
	return slices.Sorted(slices.Values(t.extensions[bare])), nil
}

// AddExtensionType sets the media type for an extension, which starts with a dot.
func AddExtensionType(ext, typ string) error {
	if !strings.HasPrefix(ext, ".") {
		return fmt.Errorf("mime: extension %q missing leading dot", ext)
	}
	return knownTypes().add(ext, typ)
}
