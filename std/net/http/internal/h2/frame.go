package h2

import (
	"encoding/binary"
	"fmt"
	"strings"
)

// Preface is the first thing that a client sends.
const Preface = "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"

type frameType uint8

const (
	frameData frameType = iota
	frameHeaders
	framePriority
	frameReset
	frameSettings
	framePushPromise
	framePing
	frameGoAway
	frameWindowUpdate
	frameContinuation
)

const (
	flagEndStream  = 0x01
	flagAck        = 0x01
	flagEndHeaders = 0x04
	flagPadded     = 0x08
	flagPriority   = 0x20
)

const (
	settingTableSize = 1 + iota
	settingEnablePush
	settingMaxStreams
	settingInitialWindow
	settingMaxFrameSize
	settingMaxHeaderList
)

const (
	frameHeaderSize = 9
	minFrameSize    = 1 << 14 // what every endpoint accepts, and the most that we send
	maxFrameSize    = 1<<24 - 1
	initialWindow   = 1<<16 - 1
	maxWindow       = 1<<31 - 1
	maxStreamID     = 1<<31 - 1
)

type frame struct {
	kind    frameType
	flags   uint8
	stream  uint32
	payload []byte // valid until the next frame is read
}

// word returns the 31-bit number at an offset of the payload.
func (f *frame) word(offset int) uint32 {
	return binary.BigEndian.Uint32(f.payload[offset:]) &^ (1 << 31)
}

// wellSized checks the length of the payload against section 6 of the RFC.
func (f *frame) wellSized() bool {
	switch size := len(f.payload); f.kind {
	case framePriority:
		return size == 5
	case frameReset, frameWindowUpdate:
		return size == 4
	case frameSettings:
		return size%6 == 0 && (size == 0 || f.flags&flagAck == 0)
	case framePing:
		return size == 8
	case frameGoAway:
		return size >= 8
	}
	return true
}

// wellAddressed checks that a frame for a stream names one, and that a frame for the connection does not.
func (f *frame) wellAddressed() bool {
	switch f.kind {
	case frameSettings, framePing, frameGoAway:
		return f.stream == 0
	case frameData, frameHeaders, framePriority, frameReset:
		return f.stream != 0
	}
	return true
}

// content returns the payload of DATA or HEADERS without padding and priority.
func (f *frame) content() (_ []byte, ok bool) {
	start, end := 0, len(f.payload)
	if f.flags&flagPadded != 0 {
		if start = 1; end > 0 {
			end -= int(f.payload[0])
		}
	}
	if f.kind == frameHeaders && f.flags&flagPriority != 0 {
		start += 5
	}
	if start > end {
		return nil, false
	}
	return f.payload[start:end], true
}

func appendFrame(out []byte, kind frameType, flags uint8, stream uint32, payload []byte) []byte {
	out = binary.BigEndian.AppendUint32(out, uint32(len(payload))<<8|uint32(kind))
	out = binary.BigEndian.AppendUint32(append(out, flags), stream)
	return append(out, payload...)
}

// appendWords appends a frame without flags whose payload is one or two numbers.
func appendWords(out []byte, kind frameType, stream uint32, words ...uint32) []byte {
	payload := make([]byte, 0, 8)
	for _, word := range words {
		payload = binary.BigEndian.AppendUint32(payload, word)
	}
	return appendFrame(out, kind, 0, stream, payload)
}

// A Code says why a stream or a connection was ended.
type Code uint32

// The codes of section 7.
const (
	NoError Code = iota
	ProtocolError
	InternalError
	FlowControlError
	SettingsTimeout
	StreamClosed
	FrameSizeError
	RefusedStream
	Cancel
	CompressionError
	ConnectError
	EnhanceYourCalm
	InadequateSecurity
	HTTP11Required
)

const codeNames = "NO_ERROR PROTOCOL_ERROR INTERNAL_ERROR FLOW_CONTROL_ERROR SETTINGS_TIMEOUT STREAM_CLOSED " +
	"FRAME_SIZE_ERROR REFUSED_STREAM CANCEL COMPRESSION_ERROR CONNECT_ERROR ENHANCE_YOUR_CALM " +
	"INADEQUATE_SECURITY HTTP_1_1_REQUIRED"

// String returns the name that the RFC gives c.
func (c Code) String() string {
	if c > HTTP11Required {
		return fmt.Sprintf("unknown error code 0x%x", uint32(c))
	}
	return strings.Fields(codeNames)[c]
}
