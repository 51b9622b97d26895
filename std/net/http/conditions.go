package http

import (
	"strings"
	"time"

	"net/http/internal/syntax"
)

// answeredByConditions sets Last-Modified, and answers 304 or 412 if RFC 9110, section 13.2.2 says so.
func answeredByConditions(w ResponseWriter, r *Request, modified time.Time) bool {
	header := w.Header()
	if isKnown(modified) {
		header.Set("Last-Modified", modified.UTC().Format(TimeFormat))
	}
	tag, reads := header.first("Etag"), r.method() == MethodGet || r.Method == MethodHead
	status := 0
	if list := r.Header.first("If-Match"); list != "" && !listsTag(list, tag, true) ||
		list == "" && compareModified(modified, r.Header.first("If-Unmodified-Since")) == later {
		status = StatusPreconditionFailed
	} else if list := r.Header.first("If-None-Match"); list != "" && listsTag(list, tag, false) {
		if status = StatusPreconditionFailed; reads {
			status = StatusNotModified
		}
	} else if list == "" && reads && compareModified(modified, r.Header.first("If-Modified-Since")) <= same {
		status = StatusNotModified
	}
	if status == StatusNotModified {
		delete(header, "Content-Encoding")
		delete(header, "Content-Length")
		if delete(header, "Content-Type"); tag != "" {
			delete(header, "Last-Modified")
		}
	}
	if status != 0 {
		w.WriteHeader(status)
	}
	return status != 0
}

// applicableRange returns the Range field, unless If-Range says that the client holds another version.
func applicableRange(header Header, r *Request, modified time.Time) string {
	version := r.Header.first("If-Range")
	if version == "" || r.method() != MethodGet && r.Method != MethodHead ||
		version != "*" && listsTag(version, header.first("Etag"), true) || compareModified(modified, version) == same {
		return r.Header.first("Range")
	}
	return ""
}

func isKnown(t time.Time) bool { return !t.IsZero() && !t.Equal(time.Unix(0, 0)) }

const earlier, same, later, incomparable = -1, 0, 1, 2

func compareModified(modified time.Time, date string) int {
	if date == "" || !isKnown(modified) {
		return incomparable
	}
	t, err := ParseTime(date)
	if err != nil {
		return incomparable
	}
	return modified.Truncate(time.Second).Compare(t)
}

// listsTag reports whether a list of entity tags, or "*", matches tag. A strong match is never with a weak tag.
func listsTag(list, tag string, strong bool) bool {
	wanted, weak := strings.CutPrefix(tag, "W/")
	for {
		if list = strings.TrimLeft(list, ", \t"); strings.HasPrefix(list, "*") {
			return true
		}
		quoted, otherWeak := strings.CutPrefix(list, "W/")
		inside, opened := strings.CutPrefix(quoted, `"`)
		inside, rest, closed := strings.Cut(inside, `"`)
		if !opened || !closed || !syntax.IsFieldValue(inside) {
			return false
		}
		if quoted[:len(inside)+2] == wanted && !(strong && (weak || otherWeak)) {
			return true
		}
		list = rest
	}
}
