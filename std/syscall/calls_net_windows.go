package syscall

// AcceptEx starts to accept a connection on ls, into the socket as.
func AcceptEx(ls, as Handle, buf *byte, rxdatalen, laddrlen, raddrlen uint32, recvd *uint32, overlapped *Overlapped) error {
	return mswsock.call("AcceptEx", ls, as, buf, rxdatalen, laddrlen, raddrlen, recvd, overlapped).check()
}

// Closesocket closes a socket.
func Closesocket(s Handle) error {
	return winsock.call("closesocket", s).checkSocket()
}

// DnsNameCompare reports whether two domain names are the same.
func DnsNameCompare(name1, name2 *uint16) bool {
	return int32(dnsapi.call("DnsNameCompare_W", name1, name2).value) != 0
}

// DnsQuery looks up records. Free them with [DnsRecordListFree].
func DnsQuery(name string, qtype uint16, options uint32, extra *byte, qrs **DNSRecord, pr *byte) error {
	return dnsapi.call("DnsQuery_W", name, qtype, options, extra, qrs, pr).status()
}

// DnsRecordListFree frees the answer of [DnsQuery].
func DnsRecordListFree(rl *DNSRecord, freetype uint32) {
	dnsapi.call("DnsRecordListFree", rl, freetype)
}

// FreeAddrInfoW frees the answer of [GetAddrInfoW].
func FreeAddrInfoW(addrinfo *AddrinfoW) {
	winsock.call("FreeAddrInfoW", addrinfo)
}

// GetAcceptExSockaddrs finds the addresses in the buffer of [AcceptEx].
func GetAcceptExSockaddrs(buf *byte, rxdatalen, laddrlen, raddrlen uint32, lrsa **RawSockaddrAny, lrsalen *int32, rrsa **RawSockaddrAny, rrsalen *int32) {
	mswsock.call("GetAcceptExSockaddrs", buf, rxdatalen, laddrlen, raddrlen, lrsa, lrsalen, rrsa, rrsalen)
}

// GetAdaptersInfo lists the network adapters and their IPv4 addresses.
func GetAdaptersInfo(ai *IpAdapterInfo, ol *uint32) error {
	return iphlpapi.call("GetAdaptersInfo", ai, ol).status()
}

// GetAddrInfoW looks up a host and a service.
func GetAddrInfoW(nodename, servicename *uint16, hints *AddrinfoW, result **AddrinfoW) error {
	return winsock.call("GetAddrInfoW", nodename, servicename, hints, result).status()
}

// GetIfEntry describes the interface whose Index is set.
func GetIfEntry(pIfRow *MibIfRow) error {
	return iphlpapi.call("GetIfEntry", pIfRow).status()
}

// Getsockopt reads an option of a socket.
func Getsockopt(s Handle, level, optname int32, optval *byte, optlen *int32) error {
	return winsock.call("getsockopt", s, level, optname, optval, optlen).checkSocket()
}

// Listen has a socket queue up to n connections.
func Listen(s Handle, n int) error {
	return winsock.call("listen", s, n).checkSocket()
}

// Ntohs converts from the network's byte order.
func Ntohs(netshort uint16) uint16 {
	return uint16(winsock.call("ntohs", netshort).value)
}

// Setsockopt sets an option of a socket.
func Setsockopt(s Handle, level, optname int32, optval *byte, optlen int32) error {
	return winsock.call("setsockopt", s, level, optname, optval, optlen).checkSocket()
}

// Shutdown ends reading, writing or both.
func Shutdown(fd Handle, how int) error {
	return winsock.call("shutdown", fd, how).checkSocket()
}

// Socket makes a socket that allows overlapped operations.
func Socket(domain, typ, proto int) (Handle, error) {
	return unless(InvalidHandle, winsock.call("socket", domain, typ, proto))
}

// TransmitFile sends a file over a socket.
func TransmitFile(s, handle Handle, bytesToWrite, bytesPerSend uint32, overlapped *Overlapped, transmitFileBuf *TransmitFileBuffers, flags uint32) error {
	return mswsock.call("TransmitFile", s, handle, bytesToWrite, bytesPerSend, overlapped, transmitFileBuf, flags).check()
}

// WSACleanup undoes one [WSAStartup].
func WSACleanup() error {
	return winsock.call("WSACleanup").checkSocket()
}

// WSAEnumProtocols lists the protocols, and returns their number.
func WSAEnumProtocols(protocols *int32, protocolBuffer *WSAProtocolInfo, bufferLength *uint32) (int32, error) {
	return unless[int32](-1, winsock.call("WSAEnumProtocolsW", protocols, protocolBuffer, bufferLength))
}

// WSAIoctl sends a request to a socket's provider.
func WSAIoctl(s Handle, iocc uint32, inbuf *byte, cbif uint32, outbuf *byte, cbob uint32, cbbr *uint32, overlapped *Overlapped, completionRoutine uintptr) error {
	return winsock.call("WSAIoctl", s, iocc, inbuf, cbif, outbuf, cbob, cbbr, overlapped, completionRoutine).checkSocket()
}

// WSARecv receives into buffers.
func WSARecv(s Handle, bufs *WSABuf, bufcnt uint32, recvd, flags *uint32, overlapped *Overlapped, croutine *byte) error {
	return winsock.call("WSARecv", s, bufs, bufcnt, recvd, flags, overlapped, croutine).checkSocket()
}

// WSARecvFrom receives into buffers, and stores the sender's address.
func WSARecvFrom(s Handle, bufs *WSABuf, bufcnt uint32, recvd, flags *uint32, from *RawSockaddrAny, fromlen *int32, overlapped *Overlapped, croutine *byte) error {
	return winsock.call("WSARecvFrom", s, bufs, bufcnt, recvd, flags, from, fromlen, overlapped, croutine).checkSocket()
}

// WSASend sends from buffers.
func WSASend(s Handle, bufs *WSABuf, bufcnt uint32, sent *uint32, flags uint32, overlapped *Overlapped, croutine *byte) error {
	return winsock.call("WSASend", s, bufs, bufcnt, sent, flags, overlapped, croutine).checkSocket()
}

// WSASendTo sends from buffers to an address.
func WSASendTo(s Handle, bufs *WSABuf, bufcnt uint32, sent *uint32, flags uint32, to *RawSockaddrAny, tolen int32, overlapped *Overlapped, croutine *byte) error {
	return winsock.call("WSASendTo", s, bufs, bufcnt, sent, flags, to, tolen, overlapped, croutine).checkSocket()
}

// WSAStartup prepares Winsock for use.
func WSAStartup(verreq uint32, data *WSAData) error {
	return winsock.call("WSAStartup", verreq, data).status()
}
