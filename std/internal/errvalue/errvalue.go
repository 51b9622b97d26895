// Package errvalue holds the errors that syscall, io/fs and os share, below all three.
package errvalue

import "errors"

// The errors that io/fs and os export.
var (
	Invalid    = errors.New("invalid argument")
	Permission = errors.New("permission denied")
	Exist      = errors.New("file already exists")
	NotExist   = errors.New("file does not exist")
	Closed     = errors.New("file already closed")
)
