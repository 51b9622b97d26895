package url

import (
	"cmp"
	"errors"
	"internal/godebug"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Values holds the parameters of a query or form. Keys are case-sensitive, and each may have several values.
type Values map[string][]string

// Get returns the first value of a key, or "".
func (v Values) Get(key string) string {
	for _, first := range v[key] {
		return first
	}
	return ""
}

// Has reports whether the key is present.
func (v Values) Has(key string) bool {
	_, present := v[key]
	return present
}

// Set makes value the only one of its key.
func (v Values) Set(key, value string) { v[key] = []string{value} }

// Add adds a value after those that the key has.
func (v Values) Add(key, value string) { v[key] = append(v[key], value) }

// Del removes a key.
func (v Values) Del(key string) { delete(v, key) }

// Encode returns the parameters as "a=1&b=2", escaped and in the order of their keys.
func (v Values) Encode() string {
	keys := slices.AppendSeq(make([]string, 0, len(v)), maps.Keys(v))
	slices.Sort(keys)
	b := make([]byte, 0, 256)
	for _, key := range keys {
		for _, value := range v[key] {
			b = append(inQuery.appendEscaped(b, key), '=')
			b = append(inQuery.appendEscaped(b, value), '&')
		}
	}
	return string(b[:max(0, len(b)-1)])
}

// Query returns the well-formed parameters of RawQuery. Use [ParseQuery] to learn of others.
func (u *URL) Query() Values {
	values, _ := ParseQuery(u.RawQuery)
	return values
}

const defaultParameterLimit = 10000

// ParseQuery parses parameters separated by "&". The map is never nil, and holds all that are well formed;
// the error tells of one that is not. A semicolon is malformed.
//
// A query with more than 10,000 parameters is refused. GODEBUG=urlmaxqueryparams=N sets that limit, or lifts it for 0.
func ParseQuery(query string) (Values, error) {
	values, limit := Values{}, defaultParameterLimit
	if setting := godebug.Value("urlmaxqueryparams"); setting != "" {
		if n, err := strconv.Atoi(setting); err == nil {
			limit = n
		}
	}
	if limit != 0 && strings.Count(query, "&") >= limit {
		return values, errors.New("number of URL query parameters exceeded limit")
	}
	var problem error
	for parameter := range strings.SplitSeq(query, "&") {
		if strings.Contains(parameter, ";") {
			problem = errors.New("invalid semicolon separator in query")
		} else if parameter != "" {
			problem = cmp.Or(problem, values.addEscaped(parameter))
		}
	}
	return values, problem
}

func (v Values) addEscaped(parameter string) (err error) {
	key, value, _ := strings.Cut(parameter, "=")
	if key, err = QueryUnescape(key); err != nil {
		return err
	}
	if value, err = QueryUnescape(value); err == nil {
		v.Add(key, value)
	}
	return err
}
