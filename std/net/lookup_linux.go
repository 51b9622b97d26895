package net

import "errors"

// Linux has no resolver but the C library's, which programs do not link.
const hasSystemResolver = false

func systemHost(version int, name string) (hostEntry, error) {
	return hostEntry{}, errors.ErrUnsupported
}
