package syscall

// CertAddCertificateContextToStore adds a certificate to a store.
func CertAddCertificateContextToStore(store Handle, certContext *CertContext, addDisposition uint32, storeContext **CertContext) error {
	return crypt32.call("CertAddCertificateContextToStore", store, certContext, addDisposition, storeContext).check()
}

// CertCloseStore closes a store of certificates.
func CertCloseStore(store Handle, flags uint32) error {
	return crypt32.call("CertCloseStore", store, flags).check()
}

// CertCreateCertificateContext decodes a certificate.
func CertCreateCertificateContext(certEncodingType uint32, certEncoded *byte, encodedLen uint32) (*CertContext, error) {
	return pointer[CertContext](crypt32.call("CertCreateCertificateContext", certEncodingType, certEncoded, encodedLen))
}

// CertEnumCertificatesInStore frees the previous certificate, and returns the next.
func CertEnumCertificatesInStore(store Handle, prevContext *CertContext) (*CertContext, error) {
	return pointer[CertContext](crypt32.call("CertEnumCertificatesInStore", store, prevContext))
}

// CertFreeCertificateChain frees a chain.
func CertFreeCertificateChain(ctx *CertChainContext) {
	crypt32.call("CertFreeCertificateChain", ctx)
}

// CertFreeCertificateContext frees a certificate.
func CertFreeCertificateContext(ctx *CertContext) error {
	return crypt32.call("CertFreeCertificateContext", ctx).check()
}

// CertGetCertificateChain builds the chains from a certificate to roots.
func CertGetCertificateChain(engine Handle, leaf *CertContext, time *Filetime, additionalStore Handle,
	para *CertChainPara, flags uint32, reserved uintptr, chainCtx **CertChainContext) error {
	return crypt32.call("CertGetCertificateChain", engine, leaf, time, additionalStore, para, flags, reserved, chainCtx).check()
}

// CertOpenStore opens a store of certificates.
func CertOpenStore(storeProvider uintptr, msgAndCertEncodingType uint32, cryptProv uintptr, flags uint32, para uintptr) (Handle, error) {
	return unless[Handle](0, crypt32.call("CertOpenStore", storeProvider, msgAndCertEncodingType, cryptProv, flags, para))
}

// CertOpenSystemStore opens one of the user's stores, such as ROOT.
func CertOpenSystemStore(hprov Handle, name *uint16) (Handle, error) {
	return unless[Handle](0, crypt32.call("CertOpenSystemStoreW", hprov, name))
}

// CertVerifyCertificateChainPolicy judges a chain. The verdict is in status, not in the error.
func CertVerifyCertificateChainPolicy(policyOID uintptr, chain *CertChainContext, para *CertChainPolicyPara,
	status *CertChainPolicyStatus) error {
	return crypt32.call("CertVerifyCertificateChainPolicy", policyOID, chain, para, status).check()
}

// ConvertSidToStringSid spells a SID. Free the text with [LocalFree].
func ConvertSidToStringSid(sid *SID, stringSid **uint16) error {
	return advapi32.call("ConvertSidToStringSidW", sid, stringSid).check()
}

// ConvertStringSidToSid parses a SID. Free it with [LocalFree].
func ConvertStringSidToSid(stringSid *uint16, sid **SID) error {
	return advapi32.call("ConvertStringSidToSidW", stringSid, sid).check()
}

// CopySid copies a SID.
func CopySid(destSidLen uint32, destSid, srcSid *SID) error {
	return advapi32.call("CopySid", destSidLen, destSid, srcSid).check()
}

// CryptAcquireContext opens a cryptographic provider.
func CryptAcquireContext(provhandle *Handle, container, provider *uint16, provtype, flags uint32) error {
	return advapi32.call("CryptAcquireContextW", provhandle, container, provider, provtype, flags).check()
}

// CryptGenRandom fills a buffer with random bytes.
func CryptGenRandom(provhandle Handle, buflen uint32, buf *byte) error {
	return advapi32.call("CryptGenRandom", provhandle, buflen, buf).check()
}

// CryptReleaseContext closes a cryptographic provider.
func CryptReleaseContext(provhandle Handle, flags uint32) error {
	return advapi32.call("CryptReleaseContext", provhandle, flags).check()
}

// GetLengthSid returns the size of a SID in bytes.
func GetLengthSid(sid *SID) uint32 {
	return uint32(advapi32.call("GetLengthSid", sid).value)
}

// GetTokenInformation stores one class of a token's properties.
func GetTokenInformation(t Token, infoClass uint32, info *byte, infoLen uint32, returnedLen *uint32) error {
	return advapi32.call("GetTokenInformation", t, infoClass, info, infoLen, returnedLen).check()
}

// GetUserNameEx stores the user's name in a format.
func GetUserNameEx(nameFormat uint32, name *uint16, nSize *uint32) error {
	return secur32.call("GetUserNameExW", nameFormat, name, nSize).checkByte()
}

// GetUserProfileDirectory stores the home directory of a token's user.
func GetUserProfileDirectory(t Token, dir *uint16, dirLen *uint32) error {
	return userenv.call("GetUserProfileDirectoryW", t, dir, dirLen).check()
}

// LookupAccountName finds the SID of an account.
func LookupAccountName(systemName, accountName *uint16, sid *SID, sidLen *uint32, refdDomainName *uint16,
	refdDomainNameLen, use *uint32) error {
	return advapi32.call("LookupAccountNameW", systemName, accountName, sid, sidLen, refdDomainName, refdDomainNameLen, use).check()
}

// LookupAccountSid finds the account with a SID.
func LookupAccountSid(systemName *uint16, sid *SID, name *uint16, nameLen *uint32, refdDomainName *uint16,
	refdDomainNameLen, use *uint32) error {
	return advapi32.call("LookupAccountSidW", systemName, sid, name, nameLen, refdDomainName, refdDomainNameLen, use).check()
}

// NetApiBufferFree frees an answer of the other Net functions.
func NetApiBufferFree(buf *byte) error {
	return netapi32.call("NetApiBufferFree", buf).status()
}

// NetGetJoinInformation stores which domain or workgroup a machine belongs to.
func NetGetJoinInformation(server *uint16, name **uint16, bufType *uint32) error {
	return netapi32.call("NetGetJoinInformation", server, name, bufType).status()
}

// NetUserGetInfo describes an account.
func NetUserGetInfo(serverName, userName *uint16, level uint32, buf **byte) error {
	return netapi32.call("NetUserGetInfo", serverName, userName, level, buf).status()
}

// OpenProcessToken opens the access token of a process.
func OpenProcessToken(h Handle, access uint32, token *Token) error {
	return advapi32.call("OpenProcessToken", h, access, token).check()
}

// TranslateName converts an account's name to another format.
func TranslateName(accName *uint16, accNameFormat, desiredNameFormat uint32, translatedName *uint16, nSize *uint32) error {
	return secur32.call("TranslateNameW", accName, accNameFormat, desiredNameFormat, translatedName, nSize).checkByte()
}
