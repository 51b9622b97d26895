package syntax

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"
)

// maxLabel is more characters than a label of the DNS can hold. It bounds the encoder's work and its numbers.
const maxLabel = 255

// HostToASCII returns the form of a host name that is sent and looked up: each label that is not ASCII is
// put in lower case and encoded as Punycode. A port may follow. It applies no Unicode normalization.
func HostToASCII(host string) (string, error) {
	if IsASCII(host) {
		return host, nil
	}
	port := ""
	if colon := strings.LastIndexByte(host, ':'); colon >= 0 {
		host, port = host[:colon], host[colon:]
	}
	if !utf8.ValidString(host) {
		return "", errors.New("host name is not UTF-8")
	}
	labels := strings.Split(strings.Map(plainForm, host), ".")
	for i, label := range labels {
		if IsASCII(label) {
			continue
		}
		characters := []rune(strings.ToLower(label))
		if len(characters) > maxLabel {
			return "", errors.New("host name has too long a label")
		}
		labels[i] = "xn--" + punycode(characters)
	}
	return strings.Join(labels, ".") + port, nil
}

// plainForm maps the other full stops of RFC 3490, and full-width letters and digits, to ASCII.
func plainForm(r rune) rune {
	switch {
	case r == '。' || r == '．' || r == '｡':
		return '.'
	case '０' <= r && r <= '９', 'Ａ' <= r && r <= 'Ｚ', 'ａ' <= r && r <= 'ｚ':
		return r - '０' + '0'
	}
	return r
}

// punycode encodes a label by RFC 3492, section 6.3.
func punycode(label []rune) string {
	var out []byte
	var others []rune
	for _, r := range label {
		if r < utf8.RuneSelf {
			out = append(out, byte(r))
		} else {
			others = append(others, r)
		}
	}
	placed, damping := len(out), 700
	if placed > 0 {
		out = append(out, '-')
	}
	slices.Sort(others)
	next, skips, bias := rune(utf8.RuneSelf), 0, 72
	for _, current := range slices.Compact(others) {
		skips += int(current-next) * (placed + 1)
		for _, r := range label {
			if r < current {
				skips++
			} else if r == current {
				out = appendNumber(out, skips, bias)
				placed++
				bias = adaptBias(skips/damping, placed)
				skips, damping = 0, 2
			}
		}
		next = current + 1
		skips++
	}
	return string(out)
}

// appendNumber appends a generalized variable-length integer.
func appendNumber(out []byte, n, bias int) []byte {
	const alphabet = "abcdefghijklmnopqrstuvwxyz0123456789"
	for position := 36; ; position += 36 {
		threshold := min(max(position-bias, 1), 26)
		if n < threshold {
			return append(out, alphabet[n])
		}
		n -= threshold
		out = append(out, alphabet[threshold+n%(36-threshold)])
		n /= 36 - threshold
	}
}

func adaptBias(damped, placed int) (bias int) {
	n := damped + damped/placed
	for ; n > 35*26/2; n /= 35 {
		bias += 36
	}
	return bias + 36*n/(n+38)
}
