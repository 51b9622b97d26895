package textproto

import "internal/textheader"

// A MIMEHeader maps canonical keys to their values. Its methods make the keys that they are given canonical.
type MIMEHeader map[string][]string

// Add appends a value to the key's.
func (h MIMEHeader) Add(key, value string) {
	key = CanonicalMIMEHeaderKey(key)
	h[key] = append(h[key], value)
}

// Set makes value the key's only one.
func (h MIMEHeader) Set(key, value string) { h[CanonicalMIMEHeaderKey(key)] = []string{value} }

// Get returns the key's first value, or "".
func (h MIMEHeader) Get(key string) string {
	if values := h.Values(key); len(values) > 0 {
		return values[0]
	}
	return ""
}

// Values returns the key's values themselves, not a copy.
func (h MIMEHeader) Values(key string) []string {
	if !needsRespelling(key) {
		return h[key]
	}
	respelt := append(make([]byte, 0, 64), key...)
	textheader.Canonicalize(respelt)
	return h[string(respelt)]
}

// Del removes the key.
func (h MIMEHeader) Del(key string) { delete(h, CanonicalMIMEHeaderKey(key)) }

// CanonicalMIMEHeaderKey returns s with a capital at its start and after each hyphen, and small letters
// elsewhere, as in "Content-Type". If s has a character that no key may have, it is returned as it is.
func CanonicalMIMEHeaderKey(s string) string {
	if !needsRespelling(s) {
		return s
	}
	respelt := append(make([]byte, 0, 64), s...)
	textheader.Canonicalize(respelt)
	return string(respelt)
}

func needsRespelling(key string) (needs bool) {
	wrongCase := byte('a')
	for i := range len(key) {
		c := key[i]
		if !textheader.IsToken(c) {
			return false
		}
		if c-wrongCase < 26 {
			needs = true
		}
		if wrongCase = 'A'; c == '-' {
			wrongCase = 'a'
		}
	}
	return needs
}
