package user

import (
	"bytes"
	"errors"
	"internal/unix"
	"strconv"
	"strings"
	"syscall"
	"unsafe"
)

// The users of macOS are in its directory service, not in /etc/passwd, so libSystem is asked.

//go:cgo_import_dynamic libcUserByName getpwnam_r "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcUserByID getpwuid_r "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcGroupByName getgrnam_r "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcGroupByID getgrgid_r "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcGroupList getgrouplist "/usr/lib/libSystem.B.dylib"

// The loader sets these to the addresses of the functions above.
var libcUserByName, libcUserByID, libcGroupByName, libcGroupByID, libcGroupList uintptr

// userRecord is the system's struct passwd. Its strings are addresses in a texts.
type userRecord struct {
	name, _          uintptr
	uid, gid         uint32
	_                int64
	_, display, home uintptr
	_                [2]uintptr
}

// groupRecord is the system's struct group.
type groupRecord struct {
	name, _ uintptr
	gid     uint32
	_       uintptr
}

// texts is the buffer in which the system puts a record's strings.
type texts []byte

func (t texts) at(address uintptr) string {
	offset := address - uintptr(unsafe.Pointer(&t[0]))
	text, _, _ := bytes.Cut(t[min(offset, uintptr(len(t))):], []byte{0})
	return string(text)
}

// A query is a name, or else a number.
type query struct {
	name   string
	number int
}

// find calls one of the four functions that fill in a record, and returns unknown if there is none.
func find[R any](function uintptr, q query, unknown error) (record R, _ texts, _ error) {
	const largestBuffer = 1 << 24
	name, err := syscall.BytePtrFromString(q.name)
	if err != nil {
		return record, nil, unknown
	}
	for size := 4096; ; size *= 2 {
		buffer := make(texts, size)
		var found, result uintptr
		if q.name != "" {
			result, _, _ = unix.Call6(function, uintptr(unsafe.Pointer(name)), uintptr(unsafe.Pointer(&record)),
				uintptr(unsafe.Pointer(&buffer[0])), uintptr(size), uintptr(unsafe.Pointer(&found)), 0)
		} else {
			result, _, _ = unix.Call6(function, uintptr(q.number), uintptr(unsafe.Pointer(&record)),
				uintptr(unsafe.Pointer(&buffer[0])), uintptr(size), uintptr(unsafe.Pointer(&found)), 0)
		}
		switch errno := syscall.Errno(uint32(result)); {
		case errno == syscall.ERANGE && size < largestBuffer:
		case errno == syscall.ENOENT || errno == 0 && found == 0:
			return record, nil, unknown
		case errno != 0:
			return record, nil, errno
		default:
			return record, buffer, nil
		}
	}
}

func formatID(id uint32) string { return strconv.FormatUint(uint64(id), 10) }

func findUser(function uintptr, q query, unknown error) (*User, error) {
	r, texts, err := find[userRecord](function, q, unknown)
	if err != nil {
		return nil, err
	}
	display, _, _ := strings.Cut(texts.at(r.display), ",")
	return &User{formatID(r.uid), formatID(r.gid), texts.at(r.name), display, texts.at(r.home)}, nil
}

func findGroup(function uintptr, q query, unknown error) (*Group, error) {
	r, texts, err := find[groupRecord](function, q, unknown)
	if err != nil {
		return nil, err
	}
	return &Group{formatID(r.gid), texts.at(r.name)}, nil
}

func userByName(username string) (*User, error) {
	if username == "" {
		return nil, UnknownUserError(username)
	}
	return findUser(libcUserByName, query{name: username}, UnknownUserError(username))
}

func userByID(uid string) (*User, error) {
	number, err := strconv.Atoi(uid)
	if err != nil {
		return nil, errors.New("user: invalid userid " + uid)
	}
	return findUser(libcUserByID, query{number: number}, UnknownUserIdError(number))
}

func groupByName(name string) (*Group, error) {
	if name == "" {
		return nil, UnknownGroupError(name)
	}
	return findGroup(libcGroupByName, query{name: name}, UnknownGroupError(name))
}

func groupByID(gid string) (*Group, error) {
	number, err := strconv.Atoi(gid)
	if err != nil {
		return nil, UnknownGroupIdError(gid)
	}
	return findGroup(libcGroupByID, query{number: number}, UnknownGroupIdError(gid))
}

func (u *User) groupIDs() ([]string, error) {
	const mostGroups = 1 << 16
	name, err := syscall.BytePtrFromString(u.Username)
	primary, gidError := strconv.Atoi(u.Gid)
	if err != nil || gidError != nil {
		return nil, errors.New("user: list groups for " + u.Username + ": invalid name or gid " + strconv.Quote(u.Gid))
	}
	for room := 256; room <= mostGroups; room *= 4 { // the call does not say how much room it lacks
		groups, count := make([]uint32, room), int32(room)
		result, _, _ := unix.Call6(libcGroupList, uintptr(unsafe.Pointer(name)), uintptr(primary),
			uintptr(unsafe.Pointer(&groups[0])), uintptr(unsafe.Pointer(&count)), 0, 0)
		if int32(result) >= 0 {
			var ids []string
			for _, gid := range groups[:count] {
				ids = append(ids, formatID(gid))
			}
			return ids, nil
		}
	}
	return nil, errors.New("user: list groups for " + u.Username + " failed")
}

func currentUser() (*User, error) { return userByID(strconv.Itoa(syscall.Getuid())) }
