package syscall

import (
	"errors"
	"internal/errvalue"
)

// Error returns the system's description of e, in English if it has that.
func (e Errno) Error() string {
	if invented := e - APPLICATION_ERROR; invented < Errno(len(inventedErrorTexts)) {
		return inventedErrorTexts[invented]
	}
	const flags = FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_ARGUMENT_ARRAY | FORMAT_MESSAGE_IGNORE_INSERTS
	text := make([]uint16, 300)
	for _, language := range [...]uint32{SUBLANG_ENGLISH_US<<10 | LANG_ENGLISH, 0} {
		if n, err := FormatMessage(flags, 0, uint32(e), language, text, nil); err == nil {
			for n > 0 && (text[n-1] == '\n' || text[n-1] == '\r') {
				n--
			}
			return UTF16ToString(text[:n])
		}
	}
	return "winapi error #" + decimal(int(e))
}

// Is reports whether e is a case of the portable error target.
func (e Errno) Is(target error) bool {
	const notSupported, badNetworkPath, notImplemented = 50, 53, 120
	switch e {
	case ERROR_ACCESS_DENIED, EACCES, EPERM:
		return target == errvalue.Permission
	case ERROR_ALREADY_EXISTS, ERROR_DIR_NOT_EMPTY, ERROR_FILE_EXISTS, EEXIST, ENOTEMPTY:
		return target == errvalue.Exist
	case ERROR_FILE_NOT_FOUND, ERROR_PATH_NOT_FOUND, badNetworkPath:
		return target == errvalue.NotExist
	case notSupported, notImplemented, ENOSYS, ENOTSUP, EOPNOTSUPP, EWINDOWS:
		return target == errors.ErrUnsupported
	}
	return false
}

// Temporary reports whether trying again may succeed.
func (e Errno) Temporary() bool { return e.Timeout() || e == EMFILE || e == EINTR }

// Timeout reports whether e means that an operation ran out of time or would have had to wait.
func (e Errno) Timeout() bool { return e == ETIMEDOUT || e == EAGAIN || e == EWOULDBLOCK }

// FormatMessage stores the text of a message, and returns its length.
//
// Deprecated: msgsrc is too small for a handle. Use golang.org/x/sys/windows.
func FormatMessage(flags, msgsrc, msgid, langid uint32, buf []uint16, args *byte) (n uint32, err error) {
	return unless[uint32](0, kernel32.call("FormatMessageW", flags, msgsrc, msgid, langid, buf, len(buf), args))
}

// GetLastError returns nil: every call takes its own error along, and clears the thread's beforehand.
func GetLastError() (lasterr error) { return kernel32.call("GetLastError").status() }
