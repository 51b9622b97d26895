package hpack

import "sync"

// symbolsOfLength lists the bytes by the length of their code in appendix B. The code is canonical, so this
// fixes it. The symbol EOS, which must not be sent, would come last.
var symbolsOfLength = [31]string{
	5:  "012aceiost",
	6:  " %-./3456789=A_bdfghlmnpru",
	7:  ":BCDEFGHIJKLMNOPQRSTUVWYjkqvwxyz",
	8:  "&*,;XZ",
	10: "!\"()?",
	11: "'+|",
	12: "#>",
	13: "\x00$@[]~",
	14: "^}",
	15: "<`{",
	19: "\\\xc3\xd0",
	20: "\x80\x82\x83\xa2\xb8\xc2\xe0\xe2",
	21: "\x99\xa1\xa7\xac\xb0\xb1\xb3\xd1\xd8\xd9\xe3\xe5\xe6",
	22: "\x81\x84\x85\x86\x88\x92\x9a\x9c\xa0\xa3\xa4\xa9\xaa\xad\xb2\xb5\xb9\xba\xbb\xbd\xbe\xc4\xc6\xe4\xe8\xe9",
	23: "\x01\x87\x89\x8a\x8b\x8c\x8d\x8f\x93\x95\x96\x97\x98\x9b\x9d\x9e\xa5\xa6\xa8\xae\xaf\xb4\xb6\xb7\xbc\xbf\xc5\xe7\xef",
	24: "\x09\x8e\x90\x91\x94\x9f\xab\xce\xd7\xe1\xec\xed",
	25: "\xc7\xcf\xea\xeb",
	26: "\xc0\xc1\xc8\xc9\xca\xcd\xd2\xd5\xda\xdb\xee\xf0\xf2\xf3\xff",
	27: "\xcb\xcc\xd3\xd4\xd6\xdd\xde\xdf\xf1\xf4\xf5\xf6\xf7\xf8\xfa\xfb\xfc\xfd\xfe",
	28: "\x02\x03\x04\x05\x06\x07\x08\x0b\x0c\x0e\x0f\x10\x11\x12\x13\x14\x15\x17\x18\x19\x1a\x1b\x1c\x1d\x1e\x1f\x7f\xdc\xf9",
	30: "\x0a\x0d\x16",
}

type huffmanCode struct {
	bits   [256]uint32
	length [256]uint8
	first  [len(symbolsOfLength)]uint32 // the lowest code of each length
}

var huffman = sync.OnceValue(func() *huffmanCode {
	h, next := new(huffmanCode), uint32(0)
	for length, symbols := range symbolsOfLength {
		h.first[length] = next
		for _, symbol := range []byte(symbols) {
			h.bits[symbol], h.length[symbol] = next, uint8(length)
			next++
		}
		next <<= 1
	}
	return h
})

func (h *huffmanCode) encodedSize(s string) int {
	bits := 7
	for i := range len(s) {
		bits += int(h.length[s[i]])
	}
	return bits / 8
}

func (h *huffmanCode) encode(out []byte, s string) []byte {
	var held uint64
	var count uint8
	for i := range len(s) {
		held = held<<h.length[s[i]] | uint64(h.bits[s[i]])
		for count += h.length[s[i]]; count >= 8; count -= 8 {
			out = append(out, byte(held>>(count-8)))
		}
	}
	if count > 0 {
		out = append(out, byte(held<<(8-count))|0xff>>count)
	}
	return out
}

func (h *huffmanCode) decode(out, in []byte) (_ []byte, ok bool) {
	var held uint64 // the next count bits, at the top
	for count := 0; ; {
		for ; count <= 56 && len(in) > 0; in = in[1:] {
			held |= uint64(in[0]) << (56 - count)
			count += 8
		}
		symbol, length := h.symbolAt(held)
		if length > count { // what is left must be padding: up to seven ones
			return out, count < 8 && held == ^(^uint64(0)>>count)
		}
		out = append(out, symbol)
		held <<= length
		count -= length
	}
}

// symbolAt decodes the top bits of held. For EOS the length is more than a word holds.
func (h *huffmanCode) symbolAt(held uint64) (symbol byte, length int) {
	for length = 5; length < len(symbolsOfLength); length++ {
		if rank := uint32(held>>(64-length)) - h.first[length]; rank < uint32(len(symbolsOfLength[length])) {
			return symbolsOfLength[length][rank], length
		}
	}
	return 0, 65
}
