// Package hpack compresses the header fields of HTTP/2, by RFC 7541.
package hpack

// A Field is a name in lower case and a value.
type Field struct{ Name, Value string }

// Size is what f counts towards the limits on tables and on lists of fields.
func (f Field) Size() int { return len(f.Name) + len(f.Value) + 32 }

// DefaultTableSize is the size of both dynamic tables until a setting changes it.
const DefaultTableSize = 4096

// static is the table of RFC 7541, appendix A (see std/NOTICES). The first index is 1.
var static = [...]Field{
	{":authority", ""}, {":method", "GET"}, {":method", "POST"}, {":path", "/"}, {":path", "/index.html"},
	{":scheme", "http"}, {":scheme", "https"}, {":status", "200"}, {":status", "204"}, {":status", "206"},
	{":status", "304"}, {":status", "400"}, {":status", "404"}, {":status", "500"}, {"accept-charset", ""},
	{"accept-encoding", "gzip, deflate"}, {"accept-language", ""}, {"accept-ranges", ""}, {"accept", ""},
	{"access-control-allow-origin", ""}, {"age", ""}, {"allow", ""}, {"authorization", ""}, {"cache-control", ""},
	{"content-disposition", ""}, {"content-encoding", ""}, {"content-language", ""}, {"content-length", ""},
	{"content-location", ""}, {"content-range", ""}, {"content-type", ""}, {"cookie", ""}, {"date", ""},
	{"etag", ""}, {"expect", ""}, {"expires", ""}, {"from", ""}, {"host", ""}, {"if-match", ""},
	{"if-modified-since", ""}, {"if-none-match", ""}, {"if-range", ""}, {"if-unmodified-since", ""},
	{"last-modified", ""}, {"link", ""}, {"location", ""}, {"max-forwards", ""}, {"proxy-authenticate", ""},
	{"proxy-authorization", ""}, {"range", ""}, {"referer", ""}, {"refresh", ""}, {"retry-after", ""},
	{"server", ""}, {"set-cookie", ""}, {"strict-transport-security", ""}, {"transfer-encoding", ""},
	{"user-agent", ""}, {"vary", ""}, {"via", ""}, {"www-authenticate", ""},
}

// A table is a dynamic table.
type table struct {
	fields      []Field // the oldest first
	size, limit int
}

func (t *table) add(f Field) {
	t.fields = append(t.fields, f)
	t.size += f.Size()
	t.resize(t.limit)
}

func (t *table) resize(limit int) {
	for t.limit = limit; t.size > limit; t.fields = t.fields[1:] {
		t.size -= t.fields[0].Size()
		t.fields[0] = Field{}
	}
}

// at looks in the static table and then in t.
func (t *table) at(index int) (Field, bool) {
	switch age := index - len(static); {
	case index == 0 || age > len(t.fields):
		return Field{}, false
	case age > 0:
		return t.fields[len(t.fields)-age], true
	}
	return static[index-1], true
}

// find returns the index of f, or else of a field with its name, or else 0.
func (t *table) find(f Field) (index int, exact bool) {
	const searched = 128 // all that a table of the default size can hold
	for age := 1; age <= min(len(t.fields), searched); age++ {
		if entry := &t.fields[len(t.fields)-age]; entry.Name == f.Name {
			if index = len(static) + age; entry.Value == f.Value {
				return index, true
			}
		}
	}
	named := false
	for i := range static {
		if entry := &static[i]; entry.Name == f.Name {
			if index, named = i+1, true; entry.Value == f.Value {
				return index, true
			}
		} else if named {
			break
		}
	}
	return index, false
}
