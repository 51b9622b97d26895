package tls

import (
	"bytes"
	"errors"
	"testing"
)

// A quicEnd is a QUICConn with what its events have said.
type quicEnd struct {
	*QUICConn
	read, write    [4][]byte
	peerParameters string
	done, rejected bool
	declines       bool
}

// pump passes an end's events on, and reports whether there were any.
func (e *quicEnd) pump(peer *quicEnd) (any bool, err error) {
	for ; err == nil; any = true {
		switch event := e.NextEvent(); event.Kind {
		case QUICNoEvent:
			return any, nil
		case QUICSetReadSecret:
			if e.read[event.Level] = event.Data; event.Level == QUICEncryptionLevelApplication && !e.done {
				err = errors.New("keys for reading data came too early")
			}
		case QUICSetWriteSecret:
			e.write[event.Level] = event.Data
		case QUICWriteData:
			err = peer.HandleData(event.Level, event.Data)
		case QUICTransportParameters:
			e.peerParameters = string(event.Data)
		case QUICTransportParametersRequired:
			e.SetTransportParameters([]byte(sideNames[e.conn.own()]))
		case QUICHandshakeDone:
			if e.done = true; !e.conn.isClient {
				err = e.SendSessionTicket(QUICSessionTicketOptions{EarlyData: true})
			}
		case QUICRejectedEarlyData:
			e.rejected = true
		case QUICResumeSession:
			event.SessionState.EarlyData = !e.declines
		case QUICStoreSession:
			err = e.StoreSession(event.SessionState)
		case QUICErrorEvent:
			err = event.Err
		}
	}
	return any, err
}

func runQUIC(t *testing.T, clientConfig, serverConfig *Config, declines bool) (client, server *quicEnd, err error) {
	client = &quicEnd{QUICConn: QUICClient(&QUICConfig{clientConfig, true})}
	server = &quicEnd{QUICConn: QUICServer(&QUICConfig{serverConfig, true}), declines: declines}
	defer client.Close()
	defer server.Close()
	err = errors.Join(client.Start(t.Context()), server.Start(t.Context()))
	for busy := true; busy && err == nil; {
		sent, clientErr := client.pump(server)
		answered, serverErr := server.pump(client)
		busy, err = sent || answered, errors.Join(clientErr, serverErr)
	}
	return client, server, err
}

func TestQUIC(t *testing.T) {
	clientConfig, serverConfig := configs(VersionTLS13)
	clientConfig.NextProtos, serverConfig.NextProtos, serverConfig.MinVersion = []string{"h3"}, []string{"h3"}, VersionTLS13
	clientConfig.ClientSessionCache = NewLRUClientSessionCache(1)
	for round, declines := range []bool{false, false, true} {
		client, server, err := runQUIC(t, clientConfig, serverConfig, declines)
		if err != nil || !client.done || !server.done || client.peerParameters != "server" || server.peerParameters != "client" {
			t.Fatalf("round %d: %v; parameters %q and %q", round, err, client.peerParameters, server.peerParameters)
		}
		for level := QUICEncryptionLevelHandshake; level <= QUICEncryptionLevelApplication; level++ {
			if client.read[level] == nil || !bytes.Equal(client.read[level], server.write[level]) || !bytes.Equal(client.write[level], server.read[level]) {
				t.Errorf("round %d: the secrets of %v differ", round, level)
			}
		}
		early := server.read[QUICEncryptionLevelEarly]
		if taken := early != nil && bytes.Equal(early, client.write[QUICEncryptionLevelEarly]); taken != (round == 1) || client.rejected != declines {
			t.Errorf("round %d: early data taken %v, rejected %v", round, taken, client.rejected)
		}
	}

	clientConfig.ServerName = "other.test"
	_, _, err := runQUIC(t, clientConfig, serverConfig, false)
	if _, explained := errors.AsType[*CertificateVerificationError](err); !explained || !errors.Is(err, alertBadCertificate) {
		t.Errorf("for a wrong name: %v", err)
	}
}
