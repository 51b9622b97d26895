// Package user looks up accounts and groups, in /etc/passwd and /etc/group.
package user

import (
	"errors"
	"iter"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A User is an account. On Unix the IDs are decimal numbers.
type User struct {
	Uid      string
	Gid      string // of the primary group
	Username string // for logging in
	Name     string // for display; it may be empty
	HomeDir  string
}

// A Group is a set of users.
type Group struct {
	Gid  string
	Name string
}

// The errors for a lookup that finds nothing. Each holds what was sought.
type (
	UnknownUserError    string
	UnknownUserIdError  int
	UnknownGroupError   string
	UnknownGroupIdError string
)

// Error names the user.
func (e UnknownUserError) Error() string { return "user: unknown user " + string(e) }

// Error names the ID.
func (e UnknownUserIdError) Error() string { return "user: unknown userid " + strconv.Itoa(int(e)) }

// Error names the group.
func (e UnknownGroupError) Error() string { return "group: unknown group " + string(e) }

// Error names the ID.
func (e UnknownGroupIdError) Error() string { return "group: unknown groupid " + string(e) }

// The columns of the two files.
const (
	nameColumn, idColumn                   = 0, 2
	groupColumn, displayColumn, homeColumn = 3, 4, 5
	membersColumn                          = 3
)

var passwdFile, groupFile = "/etc/passwd", "/etc/group"

// records yields the lines of a file that have more than last columns and a numeric ID. It skips comments and the entries of NIS.
func records(file string, last int) (iter.Seq[[]string], error) {
	data, err := os.ReadFile(file)
	return func(yield func([]string) bool) {
		for line := range strings.Lines(string(data)) {
			columns := strings.Split(strings.TrimSpace(line), ":")
			if len(columns) <= last || columns[nameColumn] == "" || strings.ContainsAny(columns[nameColumn][:1], "#+-") {
				continue
			}
			if _, err := strconv.Atoi(columns[idColumn]); err == nil && !yield(columns) {
				return
			}
		}
	}, err
}

func find(file string, last, column int, value string, unknown error) ([]string, error) {
	all, err := records(file, last)
	if err != nil {
		return nil, err
	}
	for record := range all {
		if record[column] == value {
			return record, nil
		}
	}
	return nil, unknown
}

func findUser(column int, value string, unknown error) (*User, error) {
	r, err := find(passwdFile, homeColumn, column, value, unknown)
	if err != nil {
		return nil, err
	}
	display, _, _ := strings.Cut(r[displayColumn], ",")
	return &User{r[idColumn], r[groupColumn], r[nameColumn], display, r[homeColumn]}, nil
}

func findGroup(column int, value string, unknown error) (*Group, error) {
	r, err := find(groupFile, membersColumn, column, value, unknown)
	if err != nil {
		return nil, err
	}
	return &Group{r[idColumn], r[nameColumn]}, nil
}

// Lookup finds a user by name, or returns an [UnknownUserError].
func Lookup(username string) (*User, error) {
	return findUser(nameColumn, username, UnknownUserError(username))
}

// LookupId finds a user by ID, or returns an [UnknownUserIdError].
func LookupId(uid string) (*User, error) {
	number, err := strconv.Atoi(uid)
	if err != nil {
		return nil, errors.New("user: invalid userid " + uid)
	}
	return findUser(idColumn, uid, UnknownUserIdError(number))
}

// LookupGroup finds a group by name, or returns an [UnknownGroupError].
func LookupGroup(name string) (*Group, error) {
	return findGroup(nameColumn, name, UnknownGroupError(name))
}

// LookupGroupId finds a group by ID, or returns an [UnknownGroupIdError].
func LookupGroupId(gid string) (*Group, error) {
	return findGroup(idColumn, gid, UnknownGroupIdError(gid))
}

var current struct {
	sync.Once
	user *User
	err  error
}

// Current returns the user who runs the program, as of the first call.
// For an ID without an account, it goes by the variables USER and HOME.
func Current() (*User, error) {
	current.Do(func() {
		uid := strconv.Itoa(os.Getuid())
		current.user, current.err = LookupId(uid)
		if name, home := os.Getenv("USER"), os.Getenv("HOME"); current.err != nil && name != "" && home != "" {
			current.user, current.err = &User{Uid: uid, Gid: strconv.Itoa(os.Getgid()), Username: name, HomeDir: home}, nil
		}
	})
	if current.err != nil {
		return nil, current.err
	}
	return new(*current.user), nil
}

// GroupIds returns the IDs of u's groups, the primary one first.
func (u *User) GroupIds() ([]string, error) {
	if u.Username == "" {
		return nil, errors.New("user: list groups: empty username")
	}
	groups, err := records(groupFile, membersColumn)
	if err != nil {
		return nil, err
	}
	ids := []string{u.Gid}
	for group := range groups {
		members := strings.FieldsFunc(group[membersColumn], func(r rune) bool { return r == ',' || r == ' ' })
		if slices.Contains(members, u.Username) && !slices.Contains(ids, group[idColumn]) {
			ids = append(ids, group[idColumn])
		}
	}
	return ids, nil
}
