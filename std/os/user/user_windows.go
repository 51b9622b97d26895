package user

import (
	"errors"
	"internal/windows"
	"slices"
	"strings"
	"syscall"
	"unsafe"
)

func currentUser() (*User, error) {
	token, err := syscall.OpenCurrentProcessToken()
	if err != nil {
		return nil, err
	}
	defer token.Close()
	owner, err := token.GetTokenUser()
	if err != nil {
		return nil, err
	}
	group, err := token.GetTokenPrimaryGroup()
	if err != nil {
		return nil, err
	}
	u, err := describeUser(owner.User.Sid)
	if err != nil {
		return nil, err
	}
	if u.Gid, err = group.PrimaryGroup.String(); err == nil {
		u.HomeDir, err = token.GetUserProfileDirectory()
	}
	if err != nil {
		return nil, err
	}
	return u, nil
}

// noneMapped is the error for a name or identifier that no account has.
const noneMapped syscall.Errno = 1332

func orUnknown(err, unknown error) error {
	if err == noneMapped {
		return unknown
	}
	return err
}

func userByName(username string) (*User, error) {
	sid, _, _, err := syscall.LookupSID("", username)
	if err != nil {
		return nil, orUnknown(err, UnknownUserError(username))
	}
	return describeUser(sid)
}

func userByID(uid string) (*User, error) {
	sid, err := syscall.StringToSid(uid)
	if err != nil {
		return nil, err
	}
	return describeUser(sid)
}

// isService reports whether an ID is that of the system, the local service or the network service, which count as groups.
func isService(id string) bool { return id == "S-1-5-18" || id == "S-1-5-19" || id == "S-1-5-20" }

func describeUser(sid *syscall.SID) (*User, error) {
	const domainUsers = "513" // the primary group, unless an administrator has gone out of their way
	account, domain, kind, err := sid.LookupAccount("")
	if err != nil {
		return nil, err
	}
	id, err := sid.String()
	if err != nil {
		return nil, err
	}
	u := &User{Uid: id, Gid: id, Username: domain + `\` + account, Name: displayName(domain, account), HomeDir: profileOf(id, account)}
	if kind == syscall.SidTypeUser {
		u.Gid = id[:strings.LastIndexByte(id, '-')+1] + domainUsers
	} else if !isService(id) {
		return nil, errors.New("user: " + u.Username + " is not a user's account")
	}
	return u, nil
}

// serverFor returns the machine that keeps a domain's accounts, or nil for this one.
func serverFor(domain string) *uint16 {
	if local, _ := syscall.ComputerName(); strings.EqualFold(domain, local) || domain == "" {
		return nil
	}
	server, _ := syscall.UTF16PtrFromString(domain)
	return server
}

func displayName(domain, account string) string {
	if serverFor(domain) != nil {
		name, err := syscall.TranslateAccountName(domain+`\`+account, syscall.NameSamCompatible, syscall.NameDisplay, 0)
		if err != nil {
			return account
		}
		return name
	}
	var answer *byte
	if syscall.NetUserGetInfo(nil, syscall.StringToUTF16Ptr(account), 10, &answer) != nil {
		return account
	}
	defer syscall.NetApiBufferFree(answer)
	return windows.StringAt((*syscall.UserInfo10)(unsafe.Pointer(answer)).FullName)
}

// profileOf returns a user's home directory, or where it would be made.
func profileOf(id, account string) string {
	const profiles, anyText = `SOFTWARE\Microsoft\Windows NT\CurrentVersion\ProfileList\`, 0x2
	var units [1024]uint16
	status, _ := windows.Advapi32.Call("RegGetValueW", uintptr(syscall.HKEY_LOCAL_MACHINE), profiles+id, "ProfileImagePath",
		anyText, nil, &units, new(uint32(unsafe.Sizeof(units))))
	if uint32(status) == 0 {
		return syscall.UTF16ToString(units[:])
	}
	if windows.Userenv.Check("GetProfilesDirectoryW", &units, new(uint32(len(units)))) != nil {
		return ""
	}
	return syscall.UTF16ToString(units[:]) + `\` + account
}

func describeGroup(sid *syscall.SID) (*Group, error) {
	name, _, kind, err := sid.LookupAccount("")
	if err != nil {
		return nil, err
	}
	switch kind {
	case syscall.SidTypeGroup, syscall.SidTypeAlias, syscall.SidTypeWellKnownGroup, syscall.SidTypeLabel:
		id, err := sid.String()
		return &Group{id, name}, err
	}
	return nil, errors.New("group: " + name + " is not a group")
}

func groupByName(name string) (*Group, error) {
	sid, _, _, err := syscall.LookupSID("", name)
	if err != nil {
		return nil, orUnknown(err, UnknownGroupError(name))
	}
	return describeGroup(sid)
}

func groupByID(gid string) (*Group, error) {
	sid, err := syscall.StringToSid(gid)
	if err != nil {
		return nil, err
	}
	group, err := describeGroup(sid)
	return group, orUnknown(err, UnknownGroupIdError(gid))
}

func (u *User) groupIDs() ([]string, error) {
	const indirectToo, unlimited = 1, -1
	var names **uint16
	var count, total uint32
	status, _ := windows.Library("netapi32.dll").Call("NetUserGetLocalGroups", nil, u.Username, 0, indirectToo, &names, unlimited, &count, &total)
	if uint32(status) != 0 {
		return nil, errors.New("user: list groups for " + u.Username + ": " + syscall.Errno(uint32(status)).Error())
	}
	defer syscall.NetApiBufferFree((*byte)(unsafe.Pointer(names)))
	ids := []string{u.Gid}
	for _, name := range unsafe.Slice(names, count) {
		if group, err := groupByName(windows.StringAt(name)); err == nil && !slices.Contains(ids, group.Gid) {
			ids = append(ids, group.Gid)
		}
	}
	return ids, nil
}
