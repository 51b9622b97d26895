package encoding_test

// Every decoder and parser of the core library is held to one rule here: whatever the input,
// it returns, without a panic, and within memory in proportion to what it read.

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"compress/gzip"
	"compress/zlib"
	"encoding/ascii85"
	"encoding/base32"
	"encoding/base64"
	"encoding/binary"
	"encoding/csv"
	"encoding/gob"
	"encoding/hex"
	"encoding/json"
	"errors"
	"html"
	"io"
	"io/fs"
	"math/big"
	"math/rand"
	"net/netip"
	"net/url"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"
	"text/scanner"
	"text/template"
)

type record struct {
	Name  string
	Data  []byte
	Sizes []int64
	Index map[string][]float64
	Any   any
	Next  *record
}

var sample = record{"é\n", []byte("data"), []int64{1, -300}, map[string][]float64{"k": {0.5}}, "text", &record{Name: "next"}}

type decoder struct {
	name   string
	valid  string
	decode func(string) error
}

func errorOf[T any](_ T, err error) error { return err }

func drain[R io.Reader](r R, err error) error {
	if err != nil {
		return err
	}
	return errorOf(io.Copy(io.Discard, r))
}

func written[W io.WriteCloser](open func(io.Writer) W) string {
	var out strings.Builder
	w := open(&out)
	io.WriteString(w, strings.Repeat("the quick brown fox, 0123456789\x00\x00\x00\x00", 3))
	w.Close()
	return out.String()
}

func gobOf(value any) string {
	var out strings.Builder
	gob.NewEncoder(&out).Encode(value)
	return out.String()
}

func archive() string {
	var out strings.Builder
	w := zip.NewWriter(&out)
	for _, name := range []string{"a/b.txt", "c"} {
		file, _ := w.Create(name)
		io.WriteString(file, "contents of "+name)
	}
	w.Close()
	return out.String()
}

func readArchive(s string) error {
	r, err := zip.NewReader(strings.NewReader(s), int64(len(s)))
	if err != nil {
		return err
	}
	for _, file := range r.File {
		err = errors.Join(err, drain(file.Open()))
	}
	return errors.Join(err, fs.WalkDir(r, ".", func(_ string, _ fs.DirEntry, err error) error { return err }))
}

func readJSON(s string) error {
	var err error
	for tokens := json.NewDecoder(strings.NewReader(s)); err == nil; {
		_, err = tokens.Token()
	}
	return errors.Join(json.Unmarshal([]byte(s), new(record)), json.Unmarshal([]byte(s), new(any)),
		json.Compact(new(bytes.Buffer), []byte(s)))
}

func readGob(s string) error {
	decodeInto := func(target any) error { return gob.NewDecoder(strings.NewReader(s)).Decode(target) }
	return errors.Join(decodeInto(new(record)), decodeInto(nil))
}

func readRegexp(s string) error {
	re, err := regexp.Compile(s)
	if err == nil {
		re.ReplaceAllString("abc 12 éx\xff", "${1}$name")
	}
	return err
}

func readTemplate(s string) error {
	t, err := template.New("").Parse(s)
	if err != nil {
		return err
	}
	return t.Execute(io.Discard, sample)
}

func readURL(s string) error {
	u, err := url.Parse(s)
	if err != nil {
		return err
	}
	return errorOf(url.ParseQuery(u.ResolveReference(u).JoinPath(s).RawQuery))
}

func scanAll(s string) (err error) {
	tokens := new(scanner.Scanner).Init(strings.NewReader(s))
	tokens.Error = func(_ *scanner.Scanner, message string) { err = errors.New(message) }
	for tokens.Scan() != scanner.EOF {
		tokens.TokenText()
	}
	return err
}

func readBinary(s string) error {
	binary.Varint([]byte(s))
	return errors.Join(errorOf(binary.ReadUvarint(strings.NewReader(s))), errorOf(binary.Decode([]byte(s), binary.BigEndian, new([3]uint32))))
}

// readBig decodes into a new number, and then uses it.
func readBig[T any, P interface {
	*T
	gob.GobDecoder
	gob.GobEncoder
}](s string) error {
	number := P(new(T))
	if err := number.GobDecode([]byte(s)); err != nil {
		return err
	}
	return errorOf(number.GobEncode())
}

func bigBytes(number gob.GobEncoder) string {
	data, _ := number.GobEncode()
	return string(data)
}

func decoders() []decoder {
	text := strings.NewReader
	deflated := written(func(w io.Writer) *flate.Writer { fw, _ := flate.NewWriter(w, 9); return fw })
	return []decoder{
		{"ascii85", written(ascii85.NewEncoder), func(s string) error { return drain(ascii85.NewDecoder(text(s)), nil) }},
		{"base32", "MZXW6YTB\nOI======", func(s string) error { return drain(base32.NewDecoder(base32.StdEncoding, text(s)), nil) }},
		{"base64", "Zm9vYmFy\nZm9vYg==", func(s string) error { return drain(base64.NewDecoder(base64.StdEncoding, text(s)), nil) }},
		{"hex", "00ff7Ac3", func(s string) error { return drain(hex.NewDecoder(text(s)), nil) }},
		{"binary", "\x80\x80\x80\x80\x80\x80\x80\x80\x80\x01ab", readBinary},
		{"csv", "a,\"b\"\"\r\nc\",\r\n1,2,é\n", func(s string) error { return errorOf(csv.NewReader(text(s)).ReadAll()) }},
		{"gob", gobOf(sample), readGob},
		{"json", `{"Name":"\ud83d\ude00","Data":"AA==","Sizes":[-1],"Index":{"k":[1e3]},"Any":[true,null],"Next":{}}`, readJSON},
		{"flate", deflated, func(s string) error { return drain(flate.NewReader(text(s)), nil) }},
		{"gzip", written(gzip.NewWriter), func(s string) error { return drain(gzip.NewReader(text(s))) }},
		{"zlib", written(zlib.NewWriter), func(s string) error { return drain(zlib.NewReader(text(s))) }},
		{"zip", archive(), readArchive},
		{"regexp", `(?i)^(?P<name>a|[b-d[:digit:]]{1,3}?)\b\x{e9}*\Q.\E|(\d+)$`, readRegexp},
		{"template", `{{define "x"}}{{.}}{{end}}{{range $i, $v := .Sizes -}} {{if lt $i 1}}{{template "x" $v}}{{else}}` +
			`{{(index $.Data 0) | printf "%c"}}{{end}}{{end}}{{/* c */}}{{with .Next}}{{slice .Name 1 2}}{{end}}`, readTemplate},
		{"scanner", "x := 0x1p-2 + 1_0 /* c */ 'a' \"\\u00e9\" `r` // d", scanAll},
		{"html", "&amp;&#x1F600;&#233&notit;&NotEqualTilde;", func(s string) error { html.UnescapeString(s); return nil }},
		{"url", "https://u:p%40@[fe80::1%25en0]:80/a/../%2Fb?q=1&r=%20#f", readURL},
		{"address", "[::ffff:1.2.3.4%z]:80", func(s string) error { return errorOf(netip.ParseAddrPort(s)) }},
		{"prefix", "2001:db8::1/64", func(s string) error { return errorOf(netip.ParsePrefix(s)) }},
		{"binary prefix", "\x01\x02\x03\x04\x18", func(s string) error { return new(netip.Prefix).UnmarshalBinary([]byte(s)) }},
		{"int", "-0x7f_ff", func(s string) error { return errorOf(strconv.ParseInt(s, 0, 32)) }},
		{"complex", "(1.25e-30+0x1.8p3i)", func(s string) error { return errorOf(strconv.ParseComplex(s, 128)) }},
		{"quoted", `"a\x00\u00e9\U0001F600\377\n"`, func(s string) error { return errorOf(strconv.Unquote(s)) }},
		{"big.Int", "-0x1234_5678_9abc_def0_1234", func(s string) error { return new(big.Int).UnmarshalText([]byte(s)) }},
		{"big.Rat", "-12.5e3", func(s string) error { return new(big.Rat).UnmarshalText([]byte(s)) }},
		{"big.Float", "-12.5e300", func(s string) error { return new(big.Float).UnmarshalText([]byte(s)) }},
		{"big.Int gob", bigBytes(big.NewInt(-1 << 40)), readBig[big.Int]},
		{"big.Rat gob", bigBytes(big.NewRat(-22, 7)), readBig[big.Rat]},
		{"big.Float gob", bigBytes(big.NewFloat(0.1)), readBig[big.Float]},
	}
}

// Pieces that read as very large lengths, in one format or another.
var hugeLengths = []string{"\xff\xff\xff\x7f", "\xff\xff\xff\xff", "\xfc\x3f\xff\xff\xff", "\xf8\x7f\xff\xff\xff\xff\xff\xff\xff", "99999999999"}

func mutate(random *rand.Rand, valid string) string {
	data := []byte(valid)
	for edits := 1 + random.Intn(3); edits > 0 && len(data) > 0; edits-- {
		at := random.Intn(len(data))
		end := min(len(data), at+1+random.Intn(6))
		switch random.Intn(7) {
		case 0:
			data[at] ^= 1 << random.Intn(8)
		case 1:
			data[at] = byte(random.Int())
		case 2:
			data[at] = valid[random.Intn(len(valid))]
		case 3:
			data = slices.Delete(data, at, end)
		case 4:
			data = slices.Insert(data, random.Intn(len(data)), data[at:end]...)
		case 5:
			copy(data[at:], hugeLengths[random.Intn(len(hugeLengths))])
		case 6:
			data = data[:at]
		}
	}
	return string(data)
}

// survive runs the decoder, and fails the test if it panics or allocates too much.
func (d decoder) survive(t *testing.T, inputs ...string) {
	var input string
	defer func() {
		if cause := recover(); cause != nil {
			t.Errorf("%s on %.400q: panic: %v\n%s", d.name, input, cause, debug.Stack())
		}
	}()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	limit := uint64(32 << 20)
	for _, input = range inputs {
		d.decode(input)
		limit += 1000 * uint64(len(input))
	}
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; used > limit {
		t.Errorf("%s allocated %d bytes for %.400q", d.name, used, inputs)
	}
}

func TestMutatedInput(t *testing.T) {
	for _, d := range decoders() {
		t.Run(d.name, func(t *testing.T) {
			if err := d.decode(d.valid); err != nil {
				t.Fatalf("the valid input is refused: %v", err)
			}
			random, batch := rand.New(rand.NewSource(1)), make([]string, 20)
			for round := 0; round < 100 && !t.Failed(); round++ {
				for i := range batch {
					batch[i] = mutate(random, d.valid)
				}
				d.survive(t, batch...)
			}
		})
	}
}

func TestDeepNestingIsRefused(t *testing.T) {
	const depth = 200_000
	defer debug.SetMaxStack(debug.SetMaxStack(128 << 20))
	nest := func(opening, core, closing string) string {
		return strings.Repeat(opening, depth) + core + strings.Repeat(closing, depth)
	}
	for _, d := range []decoder{
		{"json arrays", nest("[", "", "]"), readJSON},
		{"json objects", nest(`{"Next":`, "null", "}"), readJSON},
		{"regexp groups", nest("(", "a", ")"), readRegexp},
		{"regexp repeats", nest("(?:", "a", "){2}"), readRegexp},
		{"regexp named classes", nest("[[:", "", ""), readRegexp},
		{"template parentheses", "{{" + nest("(", "1", ")") + "}}", readTemplate},
		{"template blocks", nest("{{if 1}}", "", "{{end}}"), readTemplate},
		{"template else chain", "{{if 0}}" + nest("{{else if 0}}", "{{end}}", ""), readTemplate},
		{"template recursion", `{{define "x"}}{{template "x"}}{{end}}{{template "x"}}`, readTemplate},
	} {
		t.Run(d.name, func(t *testing.T) {
			if d.decode(d.valid) == nil {
				t.Error("accepted")
			}
		})
	}
}
