package syscall

import "unsafe"

// The identifiers of key usages, as C strings.
var (
	OID_PKIX_KP_SERVER_AUTH = []byte("1.3.6.1.5.5.7.3.1\x00")
	OID_SERVER_GATED_CRYPTO = []byte("1.3.6.1.4.1.311.10.3.3\x00")
	OID_SGC_NETSCAPE        = []byte("2.16.840.1.113730.4.1\x00")
)

// StringToSid parses a security identifier such as "S-1-5-18".
func StringToSid(s string) (*SID, error) {
	var sid *SID
	if err := advapi32.call("ConvertStringSidToSidW", s, &sid).check(); err != nil {
		return nil, err
	}
	defer LocalFree(Handle(unsafe.Pointer(sid)))
	return sid.Copy()
}

// String spells sid, as in "S-1-5-18".
func (sid *SID) String() (string, error) {
	var text *uint16
	if err := ConvertSidToStringSid(sid, &text); err != nil {
		return "", err
	}
	defer LocalFree(Handle(unsafe.Pointer(text)))
	return stringAt(text), nil
}

// Len returns the size of sid in bytes.
func (sid *SID) Len() int { return int(GetLengthSid(sid)) }

func newSID(size int) *SID { return (*SID)(unsafe.Pointer(&newBlock(uintptr(size))[0])) }

// Copy returns a copy of sid.
func (sid *SID) Copy() (*SID, error) {
	copied := newSID(sid.Len())
	if err := CopySid(uint32(sid.Len()), copied, sid); err != nil {
		return nil, err
	}
	return copied, nil
}

// orNil is a machine's name as an argument; nil means this one.
func orNil(system string) any {
	if system == "" {
		return nil
	}
	return system
}

// LookupSID finds an account by name, on the given machine or, if that is empty, on this one.
func LookupSID(system, account string) (sid *SID, domain string, accType uint32, err error) {
	const largestSID = 68
	if account == "" {
		return nil, "", 0, EINVAL
	}
	sid = newSID(largestSID)
	domain, err = fetchSized(func(buffer *uint16, size *uint32) error {
		return advapi32.call("LookupAccountNameW", orNil(system), account, sid, new(uint32(largestSID)), buffer, size, &accType).check()
	})
	if err != nil {
		return nil, "", 0, err
	}
	return sid, domain, accType, nil
}

// LookupAccount finds the account that sid identifies, on the given machine or, if that is empty, on this one.
func (sid *SID) LookupAccount(system string) (account, domain string, accType uint32, err error) {
	const longestDomain = 256
	var domainUnits [longestDomain]uint16
	account, err = fetchSized(func(buffer *uint16, size *uint32) error {
		return advapi32.call("LookupAccountSidW", orNil(system), sid, buffer, size, &domainUnits, new(uint32(longestDomain)), &accType).check()
	})
	return account, UTF16ToString(domainUnits[:]), accType, err
}

// TranslateAccountName converts an account's name between two of the Name formats. It ignores initSize.
func TranslateAccountName(username string, from, to uint32, initSize int) (string, error) {
	return fetchSized(func(buffer *uint16, size *uint32) error {
		return secur32.call("TranslateNameW", username, from, to, buffer, size).checkByte()
	})
}

// A Token is the identity and the privileges with which a process or thread runs.
type Token Handle

// OpenCurrentProcessToken opens the token of the process, for queries.
func OpenCurrentProcessToken() (Token, error) {
	var token Token
	err := OpenProcessToken(thisProcess, TOKEN_QUERY, &token)
	return token, err
}

// Close closes t.
func (t Token) Close() error { return CloseHandle(Handle(t)) }

// tokenInformation returns a record whose pointers lead into the memory that follows it.
func tokenInformation[T any](t Token, class uint32) (*T, error) {
	for size := uint32(128); ; {
		block := unsafe.Pointer(&newBlock(uintptr(size))[0])
		if err := GetTokenInformation(t, class, (*byte)(block), size, &size); err == nil {
			return (*T)(block), nil
		} else if err != ERROR_INSUFFICIENT_BUFFER {
			return nil, err
		}
	}
}

// GetTokenUser returns t's user.
func (t Token) GetTokenUser() (*Tokenuser, error) { return tokenInformation[Tokenuser](t, TokenUser) }

// GetTokenPrimaryGroup returns the group that t gives to new objects.
func (t Token) GetTokenPrimaryGroup() (*Tokenprimarygroup, error) {
	return tokenInformation[Tokenprimarygroup](t, TokenPrimaryGroup)
}

// GetUserProfileDirectory returns the home directory of t's user.
func (t Token) GetUserProfileDirectory() (string, error) {
	return fetchSized(func(buffer *uint16, size *uint32) error { return GetUserProfileDirectory(t, buffer, size) })
}
