//go:build unix

package mime

import (
	"os"
	"strings"
)

func (t *typeTable) loadSystem() {
	for _, path := range [...]string{"/usr/local/share/mime/globs2", "/usr/share/mime/globs2"} {
		if text, err := os.ReadFile(path); err == nil {
			t.loadGlobs(string(text))
			return
		}
	}
	for _, folder := range [...]string{"/etc", "/etc/apache2", "/etc/apache", "/etc/httpd/conf"} {
		text, _ := os.ReadFile(folder + "/mime.types")
		t.loadTypes(string(text))
	}
}

// loadGlobs reads lines such as "50:text/html:*.html". The best come first, so the first for an extension stays.
func (t *typeTable) loadGlobs(text string) {
	for line := range strings.Lines(text) {
		fields := strings.Split(strings.TrimSpace(line), ":")
		if len(fields) < 3 || line[0] == '#' || !strings.HasPrefix(fields[2], "*.") {
			continue
		}
		if extension := fields[2][1:]; t.exact[extension] == "" && !strings.ContainsAny(extension, "*?[") {
			t.add(extension, fields[1])
		}
	}
}
