package net

import (
	"context"
	"crypto/rand"
	"errors"
	"internal/godebug"
	"internal/nettrace"
	"io"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
)

// candidates returns the rooted names that a name may stand for, in the order to try them.
func (config *dnsConfig) candidates(name string) (names []string) {
	if !strings.HasSuffix(name, ".") {
		for _, domain := range config.search {
			names = append(names, name+"."+domain)
		}
	}
	if strings.Count(name, ".") >= config.dots {
		names = slices.Insert(names, 0, rooted(name))
	} else {
		names = append(names, rooted(name))
	}
	return slices.DeleteFunc(names, func(name string) bool {
		return len(name) > maxNameLength || strings.HasSuffix(lowerASCII(name), ".onion.") // RFC 7686
	})
}

// search returns the records of the given types under the first candidate for name that has any.
func (r *Resolver) search(ctx context.Context, name string, kinds ...recordType) ([]record, error) {
	if !isHostName(name) {
		return nil, noSuchHost(name, "")
	}
	if hasSystemRecords && r.asksSystem() {
		return askSystem(ctx, name, func() ([]record, error) { return systemRecords(name, kinds[0]) })
	}
	config := systemDNSConfig()
	failure := noSuchHost(name, "")
	for _, candidate := range config.candidates(name) {
		var found []record
		for _, outcome := range r.askAll(ctx, config, candidate, kinds) {
			found = append(found, outcome.records...)
			if err := outcome.err; err != nil {
				if err.Name = name; r.strict() && err.Temporary() || ctx.Err() != nil {
					return nil, err
				}
				// A server's trouble says more than that some candidate does not exist.
				if failure.IsNotFound || !err.IsNotFound && candidate == rooted(name) {
					failure = err
				}
			}
		}
		if found != nil {
			return found, nil
		}
	}
	return nil, failure
}

type outcome struct {
	records []record
	err     *DNSError
}

func (r *Resolver) askAll(ctx context.Context, config *dnsConfig, name string, kinds []recordType) []outcome {
	outcomes := make([]outcome, len(kinds))
	var others sync.WaitGroup
	for i, kind := range kinds {
		ask := func() { outcomes[i].records, outcomes[i].err = r.ask(ctx, config, question{name, kind}) }
		if config.oneAtATime || i == len(kinds)-1 {
			ask()
		} else {
			others.Go(ask)
		}
	}
	others.Wait()
	return outcomes
}

var serverRotation atomic.Uint32

// ask goes round the servers until one gives records or says that there are none.
func (r *Resolver) ask(ctx context.Context, config *dnsConfig, q question) (_ []record, failure *DNSError) {
	first := 0
	if config.rotate {
		first = int(serverRotation.Add(1) % uint32(len(config.servers)))
	}
	for i := range config.attempts * len(config.servers) {
		server := config.servers[(first+i)%len(config.servers)]
		answer, err := r.exchange(ctx, config, server, q)
		switch {
		case err != nil && ctx.Err() != nil:
			return nil, lookupFailure(contextError(ctx), q.name, server)
		case err != nil:
			failure = lookupFailure(err, q.name, server)
		case answer.code == codeNoSuchName:
			return nil, noSuchHost(q.name, server)
		case answer.code != 0:
			failure = &DNSError{Err: "server misbehaving", Name: q.name, Server: server, IsTemporary: answer.code == codeServerFailure}
		case answer.flags&(flagAuthoritative|flagRecursionAvailable) == 0 && answer.answers == nil && !answer.hasExtra:
			failure = &DNSError{Err: "lame referral", Name: q.name, Server: server}
		default:
			records := slices.DeleteFunc(answer.answers, func(rec record) bool { return rec.kind != q.kind })
			if len(records) == 0 {
				return nil, noSuchHost(q.name, server)
			}
			return records, nil
		}
	}
	return nil, failure
}

// exchange asks one server over UDP, and again over TCP if the answer did not fit.
func (r *Resolver) exchange(ctx context.Context, config *dnsConfig, server string, q question) (*reply, error) {
	if !config.onlyTCP {
		answer, err := r.exchangeOver(ctx, "udp", config, server, q)
		if err != nil || answer.flags&flagTruncated == 0 {
			return answer, err
		}
	}
	return r.exchangeOver(ctx, "tcp", config, server, q)
}

func (r *Resolver) exchangeOver(ctx context.Context, network string, config *dnsConfig, server string, q question) (*reply, error) {
	// A trace is about the caller's connection, not those to DNS servers.
	ctx, cancel := context.WithTimeout(context.WithValue(ctx, nettrace.Key{}, nil), config.timeout)
	defer cancel()
	dial := new(Dialer).DialContext
	if r != nil && r.Dial != nil {
		dial = r.Dial
	}
	c, err := dial(ctx, network, server)
	if err != nil {
		return nil, err
	}
	defer c.Close()
	defer context.AfterFunc(ctx, func() { c.SetDeadline(longAgo()) })()

	// The random id and the fresh socket's random port are what a forger has to guess.
	var random [2]byte
	rand.Read(random[:])
	id, flags := uint16(random[0])<<8|uint16(random[1]), uint16(flagRecursionDesired)
	if config.trustAD {
		flags |= flagAuthenticData
	}
	query := q.appendQuery(nil, id, flags, godebug.Value("netedns0") != "0")
	if _, ok := c.(PacketConn); ok {
		return exchangeDatagrams(c, q, id, query)
	}
	return exchangeOnStream(c, q, id, query)
}

func exchangeDatagrams(c Conn, q question, id uint16, query []byte) (*reply, error) {
	if _, err := c.Write(query); err != nil {
		return nil, err
	}
	buffer := make([]byte, maxUDPAnswer)
	for {
		n, err := c.Read(buffer)
		if err != nil {
			return nil, err
		}
		if answer, err := q.parseReply(buffer[:n], id); answer != nil || err != nil {
			return answer, err
		}
	}
}

func exchangeOnStream(c Conn, q question, id uint16, query []byte) (*reply, error) {
	if _, err := c.Write(append(appendWords(nil, uint16(len(query))), query...)); err != nil {
		return nil, err
	}
	var length [2]byte
	if _, err := io.ReadFull(c, length[:]); err != nil {
		return nil, err
	}
	message := make([]byte, int(length[0])<<8|int(length[1]))
	if _, err := io.ReadFull(c, message); err != nil {
		return nil, err
	}
	answer, err := q.parseReply(message, id)
	if answer == nil && err == nil {
		err = errors.New("invalid DNS response")
	}
	return answer, err
}
