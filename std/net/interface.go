package net

import (
	"errors"
	"slices"
	"strings"
	"sync"
	"time"
)

// An Interface is a network device of this host.
type Interface struct {
	Index        int // from 1
	MTU          int // the largest packet, in bytes
	Name         string
	HardwareAddr HardwareAddr
	Flags        Flags
}

// Flags describe the state and abilities of an [Interface].
type Flags uint

// The flags.
const (
	FlagUp           Flags = 1 << iota // it is enabled
	FlagBroadcast                      // it can broadcast
	FlagLoopback                       // it leads back to this host
	FlagPointToPoint                   // its link has one other end
	FlagMulticast                      // it can multicast
	FlagRunning                        // its link works
)

// String returns the names of the flags with bars between, or "0".
func (f Flags) String() string {
	var names []string
	for bit, name := range [...]string{"up", "broadcast", "loopback", "pointtopoint", "multicast", "running"} {
		if f>>bit&1 != 0 {
			names = append(names, name)
		}
	}
	if names == nil {
		return "0"
	}
	return strings.Join(names, "|")
}

func routeError(err error) error {
	if err == nil {
		return nil
	}
	return &OpError{Op: "route", Net: "ip+net", Err: err}
}

// Interfaces lists this host's interfaces.
func Interfaces() ([]Interface, error) {
	all, err := systemInterfaces()
	return all, routeError(err)
}

// InterfaceAddrs lists the unicast addresses of all interfaces.
func InterfaceAddrs() ([]Addr, error) {
	addrs, err := unicastAddrs(0)
	return addrs, routeError(err)
}

// InterfaceByIndex returns the interface that has the index.
func InterfaceByIndex(index int) (*Interface, error) {
	if index <= 0 {
		return nil, routeError(errors.New("invalid network interface index"))
	}
	return findInterface(func(ifi Interface) bool { return ifi.Index == index })
}

// InterfaceByName returns the interface that has the name.
func InterfaceByName(name string) (*Interface, error) {
	if name == "" {
		return nil, routeError(errors.New("invalid network interface name"))
	}
	return findInterface(func(ifi Interface) bool { return ifi.Name == name })
}

func findInterface(matches func(Interface) bool) (*Interface, error) {
	all, err := Interfaces()
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(all, matches); i >= 0 {
		return &all[i], nil
	}
	return nil, routeError(errors.New("no such network interface"))
}

var errNilInterface = errors.New("invalid network interface")

// Addrs lists the interface's unicast addresses, each as an *[IPNet].
func (ifi *Interface) Addrs() ([]Addr, error) {
	if ifi == nil {
		return nil, routeError(errNilInterface)
	}
	addrs, err := unicastAddrs(ifi.Index)
	return addrs, routeError(err)
}

// MulticastAddrs lists the groups that the interface has joined, each as an *[IPAddr].
func (ifi *Interface) MulticastAddrs() ([]Addr, error) {
	if ifi == nil {
		return nil, routeError(errNilInterface)
	}
	addrs, err := multicastAddrs(ifi.Index)
	return addrs, routeError(err)
}

// interfaceCache spares each packet with a scoped address a question to the system.
var interfaceCache struct {
	sync.Mutex
	all  []Interface
	read time.Time
}

func knownInterface(matches func(Interface) bool) *Interface {
	cache := &interfaceCache
	cache.Lock()
	defer cache.Unlock()
	i := slices.IndexFunc(cache.all, matches)
	if i < 0 || time.Since(cache.read) > time.Minute {
		cache.all, _ = systemInterfaces()
		cache.read = time.Now()
		if i = slices.IndexFunc(cache.all, matches); i < 0 {
			return nil
		}
	}
	return &cache.all[i]
}
