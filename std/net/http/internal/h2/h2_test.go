package h2

import (
	"bytes"
	"io"
	"math/rand/v2"
	"net"
	"slices"
	"sync/atomic"
	"testing"

	"net/http/internal/hpack"
)

func testConfig(accept func(*Stream, Head)) Config {
	return Config{
		MaxStreams: 4, DecoderTable: 4096, EncoderTable: 4096, MaxFrameSize: minFrameSize,
		ConnWindow: 1 << 16, StreamWindow: 1000, MaxHeaderList: 4096, Accept: accept,
	}
}

var get = []byte{0x82, 0x86, 0x84}

// serveScript runs a server on a client's frames. If deaf, the client reads nothing until it has written all.
func serveScript(frames []byte, deaf bool, accept func(*Stream, Head)) error {
	client, server := net.Pipe()
	script := slices.Concat([]byte(Preface), appendFrame(nil, frameSettings, 0, 0, nil), frames)
	in, feed := io.Pipe()
	go func() {
		if !deaf {
			go io.Copy(io.Discard, client)
		}
		feed.Write(script)
		feed.Close()
		io.Copy(io.Discard, client)
	}()
	return New(server, in, testConfig(accept)).Run()
}

func wantFault(t *testing.T, err error, code Code) {
	t.Helper()
	if fault, ok := err.(ConnError); !ok || fault.Code != code {
		t.Errorf("got %v, want %v", err, code)
	}
}

func TestResetFloods(t *testing.T) {
	for _, provoke := range []frameType{frameReset, frameWindowUpdate} {
		var frames []byte
		for id := uint32(1); id < 10*wasteBurst; id += 2 {
			frames = appendWords(appendFrame(frames, frameHeaders, flagEndHeaders, id, get), provoke, id, 0)
		}
		var handlers atomic.Int32
		wantFault(t, serveScript(frames, false, func(*Stream, Head) { handlers.Add(1) }), EnhanceYourCalm)
		if n := handlers.Load(); n != 4 {
			t.Errorf("%d handlers at once", n)
		}
	}
}

func TestFaults(t *testing.T) {
	open := appendFrame(nil, frameHeaders, 0, 1, get)
	for name, c := range map[string]struct {
		frames []byte
		code   Code
	}{
		"endless block":  {append(slices.Clip(open), bytes.Repeat(appendFrame(nil, frameContinuation, 0, 1, nil), 5000)...), EnhanceYourCalm},
		"broken block":   {appendWords(slices.Clip(open), framePing, 0, 0, 0), ProtocolError},
		"unread pings":   {bytes.Repeat(appendWords(nil, framePing, 0, 0, 0), 3*maxQueuedReplies), EnhanceYourCalm},
		"large frame":    {appendFrame(nil, frameData, 0, 1, make([]byte, minFrameSize+1)), FrameSizeError},
		"idle stream":    {appendFrame(nil, frameData, 0, 1, nil), ProtocolError},
		"even stream":    {appendFrame(nil, frameHeaders, flagEndHeaders, 2, get), ProtocolError},
		"corrupt fields": {appendFrame(nil, frameHeaders, flagEndHeaders, 1, []byte{0x80}), CompressionError},
		"huge window":    {appendWords(nil, frameWindowUpdate, 0, maxWindow), FlowControlError},
	} {
		t.Run(name, func(t *testing.T) { wantFault(t, serveScript(c.frames, true, func(*Stream, Head) {}), c.code) })
	}
}

func TestMutatedFrames(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	valid := appendFrame(nil, frameHeaders, flagEndHeaders|flagPadded, 1, append([]byte{0}, get...))
	valid = appendFrame(appendWords(valid, frameWindowUpdate, 1, 5), frameData, flagPadded, 1, []byte{1, 'x', 0})
	valid = appendFrame(valid, frameSettings, 0, 0, []byte{0, settingInitialWindow, 0, 0, 0, 9})
	valid = appendWords(appendWords(valid, frameReset, 1, 0), frameGoAway, 0, 0, 0)
	for range 1000 {
		frames := slices.Clone(valid)
		frames[random.IntN(len(frames))] = byte(random.Int()) >> random.IntN(8)
		if serveScript(frames, false, func(s *Stream, _ Head) { s.Finish() }) == nil {
			t.Fatalf("no end to %x", frames)
		}
	}
}

func TestEchoThroughSmallWindows(t *testing.T) {
	near, far := net.Pipe()
	status := []hpack.Field{{Name: ":status", Value: "200"}}
	go New(far, far, testConfig(func(s *Stream, _ Head) {
		go func() {
			defer s.Finish()
			body, _ := io.ReadAll(s)
			s.Send(Part{Head: status, Data: body, End: true})
		}()
	})).Run()
	client := New(near, near, testConfig(nil))
	go client.Run()
	defer client.Close(io.EOF)
	sent := bytes.Repeat([]byte("0123456789"), 30000)
	s, _ := client.Open([]hpack.Field{{Name: ":method", Value: "POST"}}, false)
	go s.Send(Part{Data: sent, End: true})
	if got, err := io.ReadAll(s); !bytes.Equal(got, sent) {
		t.Errorf("got %d bytes, %v", len(got), err)
	}
}
