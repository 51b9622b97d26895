package windows

import (
	"strings"
	"testing"
)

func TestPaths(t *testing.T) {
	for _, c := range []struct {
		name, volume, clean, base string
		absolute                  bool
	}{
		{`C:/a/../b/`, `C:`, `C:\b`, `b`, true},
		{`C:a`, `C:`, `C:a`, `a`, false},
		{`\a\.\b`, ``, `\a\b`, `b`, false},
		{`//host/share/../x`, `//host/share`, `\\host\share\x`, `x`, true},
		{`\\.\pipe\p`, `\\.\pipe`, `\\.\pipe\p`, `p`, true},
		{`a\..\c:`, ``, `.\c:`, `c:`, false},
	} {
		volume, clean, base, absolute := c.name[:VolumeLength(c.name)], Clean(c.name), Base(c.name), IsAbs(c.name)
		if volume != c.volume || clean != c.clean || base != c.base || absolute != c.absolute {
			t.Errorf("got %s %s %s %v, want %+v", volume, clean, base, absolute, c)
		}
	}
}

func TestSpecialElements(t *testing.T) {
	for name, want := range map[string]bool{`a\nul`: true, `COM1/x`: true, `a:stream`: true, `COM0`: false, `a\null`: false} {
		if HasSpecialElement(name) != want {
			t.Errorf("HasSpecialElement(%s) is not %v", name, want)
		}
	}
}

func TestOnlyLongPathsAreExtended(t *testing.T) {
	long := strings.Repeat(`\folder`, 40)
	for name, want := range map[string]string{`C:\a`: `C:\a`, `C:` + long: `\\?\C:` + long, `\\?\C:` + long: `\\?\C:` + long} {
		if got := Extended(name); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
