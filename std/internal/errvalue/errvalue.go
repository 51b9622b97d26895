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

// IsTimeout reports whether err itself says that it is a timeout.
func IsTimeout(err error) bool {
	if err, ok := err.(interface{ Timeout() bool }); ok {
		return err.Timeout()
	}
	return false
}
