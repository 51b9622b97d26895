// Package user looks up accounts and groups. On Unix it reads /etc/passwd and /etc/group.
package user

import (
	"strconv"
	"sync"
)

// A User is an account. On Unix the IDs are decimal numbers, and on Windows security identifiers such as "S-1-5-18".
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

// Lookup finds a user by name, or returns an [UnknownUserError].
func Lookup(username string) (*User, error) { return userByName(username) }

// LookupId finds a user by ID, or returns an [UnknownUserIdError].
func LookupId(uid string) (*User, error) { return userByID(uid) }

// LookupGroup finds a group by name, or returns an [UnknownGroupError].
func LookupGroup(name string) (*Group, error) { return groupByName(name) }

// LookupGroupId finds a group by ID, or returns an [UnknownGroupIdError].
func LookupGroupId(gid string) (*Group, error) { return groupByID(gid) }

var current struct {
	sync.Once
	user *User
	err  error
}

// Current returns the user who runs the program, as of the first call.
// For a Unix ID without an account, it goes by the variables USER and HOME.
func Current() (*User, error) {
	current.Do(func() { current.user, current.err = currentUser() })
	if current.err != nil {
		return nil, current.err
	}
	return new(*current.user), nil
}

// GroupIds returns the IDs of u's groups, the primary one first.
func (u *User) GroupIds() ([]string, error) { return u.groupIDs() }
