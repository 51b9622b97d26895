package url

import (
	"path"
	"strings"
)

// Parse parses ref and resolves it against u.
func (u *URL) Parse(ref string) (*URL, error) {
	parsed, err := Parse(ref)
	if err != nil {
		return nil, err
	}
	return u.ResolveReference(parsed), nil
}

// ResolveReference returns the new URL that ref means in a document at u, by section 5.2 of RFC 3986.
func (u *URL) ResolveReference(ref *URL) *URL {
	target := *ref
	if !ref.IsAbs() {
		target.Scheme = u.Scheme
	}
	if ref.IsAbs() || ref.Host != "" || ref.User != nil {
		target.setCleanPath(ref.EscapedPath())
		return &target
	}
	if ref.Opaque != "" {
		target.Path = ""
		return &target
	}
	if ref.Path == "" && ref.RawQuery == "" && !ref.ForceQuery {
		target.RawQuery = u.RawQuery
		if ref.Fragment == "" {
			target.Fragment, target.RawFragment = u.Fragment, u.RawFragment
		}
	}
	if ref.Path == "" && u.Opaque != "" {
		target.Opaque = u.Opaque
		return &target
	}
	target.Host, target.User = u.Host, u.User
	target.setCleanPath(mergePaths(u.EscapedPath(), ref.EscapedPath()))
	return &target
}

func mergePaths(base, ref string) string {
	switch {
	case ref == "":
		return base
	case ref[0] == '/':
		return ref
	}
	return base[:strings.LastIndexByte(base, '/')+1] + ref
}

// setCleanPath sets the path from a valid escaped one, made absolute and rid of "." and "..".
func (u *URL) setCleanPath(escaped string) {
	if escaped != "" {
		kept := make([]string, 0, 16)
		var last string
		for last = range strings.SplitSeq(escaped, "/") {
			if last == ".." {
				kept = kept[:max(0, len(kept)-1)]
			} else if last != "." {
				kept = append(kept, last)
			}
		}
		if last == "." || last == ".." {
			kept = append(kept, "")
		}
		escaped = "/" + strings.TrimPrefix(strings.Join(kept, "/"), "/")
	}
	u.Path, u.RawPath, _ = inPath.decode(escaped)
}

// JoinPath returns a copy of u with the elements, which are already escaped, added to its path.
// The result has no "." or ".." and no repeated slashes, but keeps a final one.
func (u *URL) JoinPath(elem ...string) *URL {
	joined, _ := u.join(elem)
	return joined
}

// JoinPath is [URL.JoinPath] on the text of a URL.
func JoinPath(base string, elem ...string) (result string, err error) {
	u, err := Parse(base)
	if err == nil {
		u, err = u.join(elem)
	}
	if err != nil {
		return "", err
	}
	return u.String(), nil
}

// join leaves the path as it is if an element is badly escaped.
func (u *URL) join(elements []string) (*URL, error) {
	base := u.EscapedPath()
	parts := append([]string{"/" + base}, elements...) // rooted, so that ".." cannot lead out
	escaped := path.Join(parts...)
	if !strings.HasPrefix(base, "/") {
		escaped = escaped[1:]
	}
	if strings.HasSuffix(parts[len(parts)-1], "/") && !strings.HasSuffix(escaped, "/") {
		escaped += "/"
	}
	result := *u
	text, hint, err := inPath.decode(escaped)
	if err == nil {
		result.Path, result.RawPath = text, hint
	}
	return &result, err
}
