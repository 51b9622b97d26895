package user

import (
	"errors"
	"iter"
	"os"
	"slices"
	"strconv"
	"strings"
)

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

func userByName(username string) (*User, error) {
	return findUser(nameColumn, username, UnknownUserError(username))
}

func userByID(uid string) (*User, error) {
	number, err := strconv.Atoi(uid)
	if err != nil {
		return nil, errors.New("user: invalid userid " + uid)
	}
	return findUser(idColumn, uid, UnknownUserIdError(number))
}

func groupByName(name string) (*Group, error) {
	return findGroup(nameColumn, name, UnknownGroupError(name))
}

func groupByID(gid string) (*Group, error) {
	return findGroup(idColumn, gid, UnknownGroupIdError(gid))
}

func (u *User) groupIDs() ([]string, error) {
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

func currentUser() (*User, error) {
	uid := strconv.Itoa(os.Getuid())
	user, err := userByID(uid)
	if name, home := os.Getenv("USER"), os.Getenv("HOME"); err != nil && name != "" && home != "" {
		return &User{Uid: uid, Gid: strconv.Itoa(os.Getgid()), Username: name, HomeDir: home}, nil
	}
	return user, err
}
