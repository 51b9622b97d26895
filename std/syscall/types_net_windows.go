package syscall

// AddrinfoW is an answer of [GetAddrInfoW], or the hints for one.
type AddrinfoW struct {
	Flags     int32
	Family    int32
	Socktype  int32
	Protocol  int32
	Addrlen   uintptr
	Canonname *uint16
	Addr      Pointer
	Next      *AddrinfoW
}

// CertChainContext is the chains that lead from a certificate to roots.
type CertChainContext struct {
	Size                       uint32
	TrustStatus                CertTrustStatus
	ChainCount                 uint32
	Chains                     **CertSimpleChain
	LowerQualityChainCount     uint32
	LowerQualityChains         **CertChainContext
	HasRevocationFreshnessTime uint32
	RevocationFreshnessTime    uint32
}

// CertChainElement is one certificate of a chain, with its status.
type CertChainElement struct {
	Size              uint32
	CertContext       *CertContext
	TrustStatus       CertTrustStatus
	RevocationInfo    *CertRevocationInfo
	IssuanceUsage     *CertEnhKeyUsage
	ApplicationUsage  *CertEnhKeyUsage
	ExtendedErrorInfo *uint16
}

// CertChainPara is what a chain is to be built for.
type CertChainPara struct {
	Size                         uint32
	RequestedUsage               CertUsageMatch
	RequstedIssuancePolicy       CertUsageMatch
	URLRetrievalTimeout          uint32
	CheckRevocationFreshnessTime uint32
	RevocationFreshnessTime      uint32
	CacheResync                  *Filetime
}

// CertChainPolicyPara is the input of [CertVerifyCertificateChainPolicy].
type CertChainPolicyPara struct {
	Size            uint32
	Flags           uint32
	ExtraPolicyPara Pointer
}

// CertChainPolicyStatus is the verdict of [CertVerifyCertificateChainPolicy].
type CertChainPolicyStatus struct {
	Size              uint32
	Error             uint32
	ChainIndex        uint32
	ElementIndex      uint32
	ExtraPolicyStatus Pointer
}

// CertContext is a certificate, encoded and decoded.
type CertContext struct {
	EncodingType uint32
	EncodedCert  *byte
	Length       uint32
	CertInfo     *CertInfo
	Store        Handle
}

// CertEnhKeyUsage is a list of the identifiers of key usages.
type CertEnhKeyUsage struct {
	Length           uint32
	UsageIdentifiers **byte
}

// CertInfo is a decoded certificate; its fields are not exposed.
type CertInfo struct{}

// CertRevocationCrlInfo is a revocation list's details; its fields are not exposed.
type CertRevocationCrlInfo struct{}

// CertRevocationInfo is the revocation status of a certificate.
type CertRevocationInfo struct {
	Size             uint32
	RevocationResult uint32
	RevocationOid    *byte
	OidSpecificInfo  Pointer
	HasFreshnessTime uint32
	FreshnessTime    uint32
	CrlInfo          *CertRevocationCrlInfo
}

// CertSimpleChain is one path from a certificate to a root.
type CertSimpleChain struct {
	Size                       uint32
	TrustStatus                CertTrustStatus
	NumElements                uint32
	Elements                   **CertChainElement
	TrustListInfo              *CertTrustListInfo
	HasRevocationFreshnessTime uint32
	RevocationFreshnessTime    uint32
}

// CertTrustListInfo is a trust list's details; its fields are not exposed.
type CertTrustListInfo struct{}

// CertTrustStatus is the errors and remarks about a certificate or chain.
type CertTrustStatus struct {
	ErrorStatus uint32
	InfoStatus  uint32
}

// CertUsageMatch is a demand for all of some key usages, or for any.
type CertUsageMatch struct {
	Type  uint32
	Usage CertEnhKeyUsage
}

// DNSMXData is the data of an MX record.
type DNSMXData struct {
	NameExchange *uint16
	Preference   uint16
	Pad          uint16
}

// DNSPTRData is the data of a record that holds one name.
type DNSPTRData struct {
	Host *uint16
}

// DNSRecord is an answer of [DnsQuery].
type DNSRecord struct {
	Next     *DNSRecord
	Name     *uint16
	Type     uint16
	Length   uint16
	Dw       uint32
	Ttl      uint32
	Reserved uint32
	Data     [40]byte
}

// DNSSRVData is the data of an SRV record.
type DNSSRVData struct {
	Target   *uint16
	Priority uint16
	Weight   uint16
	Port     uint16
	Pad      uint16
}

// DNSTXTData is the data of a TXT record; the array is really StringCount long.
type DNSTXTData struct {
	StringCount uint16
	StringArray [1]*uint16
}

// Hostent is an answer of [GetHostByName].
type Hostent struct {
	Name     *byte
	Aliases  **byte
	AddrType uint16
	Length   uint16
	AddrList **byte
}

// IPMreq is a membership of an IPv4 multicast group.
type IPMreq struct {
	Multiaddr [4]byte
	Interface [4]byte
}

// IPv6Mreq is a membership of an IPv6 multicast group.
type IPv6Mreq struct {
	Multiaddr [16]byte
	Interface uint32
}

// InterfaceInfo is an answer to SIO_GET_INTERFACE_LIST.
type InterfaceInfo struct {
	Flags            uint32
	Address          SockaddrGen
	BroadcastAddress SockaddrGen
	Netmask          SockaddrGen
}

// IpAdapterInfo is an answer of [GetAdaptersInfo].
type IpAdapterInfo struct {
	Next                *IpAdapterInfo
	ComboIndex          uint32
	AdapterName         [MAX_ADAPTER_NAME_LENGTH + 4]byte
	Description         [MAX_ADAPTER_DESCRIPTION_LENGTH + 4]byte
	AddressLength       uint32
	Address             [MAX_ADAPTER_ADDRESS_LENGTH]byte
	Index               uint32
	Type                uint32
	DhcpEnabled         uint32
	CurrentIpAddress    *IpAddrString
	IpAddressList       IpAddrString
	GatewayList         IpAddrString
	DhcpServer          IpAddrString
	HaveWins            bool
	PrimaryWinsServer   IpAddrString
	SecondaryWinsServer IpAddrString
	LeaseObtained       int64
	LeaseExpires        int64
}

// IpAddrString is an element of a list of addresses with masks.
type IpAddrString struct {
	Next      *IpAddrString
	IpAddress IpAddressString
	IpMask    IpMaskString
	Context   uint32
}

// IpAddressString is an IPv4 address as text.
type IpAddressString struct {
	String [16]byte
}

// IpMaskString is an IPv4 mask as text.
type IpMaskString IpAddressString

// Linger is the setting of SO_LINGER.
type Linger struct {
	Onoff  int32
	Linger int32
}

// MibIfRow is an interface's properties and counters.
type MibIfRow struct {
	Name            [MAX_INTERFACE_NAME_LEN]uint16
	Index           uint32
	Type            uint32
	Mtu             uint32
	Speed           uint32
	PhysAddrLen     uint32
	PhysAddr        [MAXLEN_PHYSADDR]byte
	AdminStatus     uint32
	OperStatus      uint32
	LastChange      uint32
	InOctets        uint32
	InUcastPkts     uint32
	InNUcastPkts    uint32
	InDiscards      uint32
	InErrors        uint32
	InUnknownProtos uint32
	OutOctets       uint32
	OutUcastPkts    uint32
	OutNUcastPkts   uint32
	OutDiscards     uint32
	OutErrors       uint32
	OutQLen         uint32
	DescrLen        uint32
	Descr           [MAXLEN_IFDESCR]byte
}

// Protoent is an answer of [GetProtoByName].
type Protoent struct {
	Name    *byte
	Aliases **byte
	Proto   uint16
}

// RawSockaddr is the start of any socket address, as the system lays it out.
type RawSockaddr struct {
	Family uint16
	Data   [14]int8
}

// RawSockaddrAny is room for any socket address.
type RawSockaddrAny struct {
	Addr RawSockaddr
	Pad  [100]int8
}

// RawSockaddrInet4 is an IPv4 socket address, as the system lays it out.
type RawSockaddrInet4 struct {
	Family uint16
	Port   uint16
	Addr   [4]byte
	Zero   [8]uint8
}

// RawSockaddrInet6 is an IPv6 socket address, as the system lays it out.
type RawSockaddrInet6 struct {
	Family   uint16
	Port     uint16
	Flowinfo uint32
	Addr     [16]byte
	Scope_id uint32
}

// RawSockaddrUnix is a local socket address, as the system lays it out.
type RawSockaddrUnix struct {
	Family uint16
	Path   [UNIX_PATH_MAX]int8
}

// SSLExtraCertChainPolicyPara is the input of the policy for TLS.
type SSLExtraCertChainPolicyPara struct {
	Size       uint32
	AuthType   uint32
	Checks     uint32
	ServerName *uint16
}

// Servent is an answer of [GetServByName].
type Servent struct {
	Name    *byte
	Aliases **byte
	Proto   *byte
	Port    uint16
}

// SockaddrGen is room for an IPv4 or IPv6 socket address.
type SockaddrGen [24]byte

// TCPKeepalive is the input of SIO_KEEPALIVE_VALS, in milliseconds.
type TCPKeepalive struct {
	OnOff    uint32
	Time     uint32
	Interval uint32
}

// TransmitFileBuffers is what [TransmitFile] sends before and after the file.
type TransmitFileBuffers struct {
	Head       uintptr
	HeadLength uint32
	Tail       uintptr
	TailLength uint32
}

// WSABuf is a buffer for Winsock.
type WSABuf struct {
	Len uint32
	Buf *byte
}

// WSAData is what [WSAStartup] tells about the implementation.
type WSAData struct {
	Version      uint16
	HighVersion  uint16
	MaxSockets   uint16
	MaxUdpDg     uint16
	VendorInfo   *byte
	Description  [WSADESCRIPTION_LEN + 1]byte
	SystemStatus [WSASYS_STATUS_LEN + 1]byte
}

// WSAProtocolChain is the layers of a protocol.
type WSAProtocolChain struct {
	ChainLen     int32
	ChainEntries [MAX_PROTOCOL_CHAIN]uint32
}

// WSAProtocolInfo is the description of a protocol, or of a socket to be duplicated.
type WSAProtocolInfo struct {
	ServiceFlags1     uint32
	ServiceFlags2     uint32
	ServiceFlags3     uint32
	ServiceFlags4     uint32
	ProviderFlags     uint32
	ProviderId        GUID
	CatalogEntryId    uint32
	ProtocolChain     WSAProtocolChain
	Version           int32
	AddressFamily     int32
	MaxSockAddr       int32
	MinSockAddr       int32
	SocketType        int32
	Protocol          int32
	ProtocolMaxOffset int32
	NetworkByteOrder  int32
	SecurityScheme    int32
	MessageSize       uint32
	ProviderReserved  uint32
	ProtocolName      [WSAPROTOCOL_LEN + 1]uint16
}
