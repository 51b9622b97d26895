package strings

import (
	"fmt"
	"io"
	"slices"
	"testing"
	"unicode"
)

func TestResults(t *testing.T) {
	for i, c := range []struct {
		got  any
		want string
	}{
		{Split("a,b,", ","), "[a b ]"}, {SplitAfterN("a,b,c", ",", 2), "[a, b,c]"}, {SplitN("héé", "", 2), "[h éé]"},
		{Fields("\u00a0a \t b\u2003"), "[a b]"}, {FieldsFunc("1a22b", unicode.IsDigit), "[a b]"},
		{slices.Collect(Lines("a\nb")), "[a\n b]"}, {slices.Collect(SplitSeq("a::b", ":")), "[a  b]"},
		{Count("ééé", ""), "4"}, {Count("aaaa", "aa"), "2"}, {IndexAny("chéf", "fé"), "2"}, {LastIndexAny("abca", "xb"), "1"},
		{IndexRune("a\xffb", '\uFFFD'), "1"}, {EqualFold("Kſ", "\u212As"), "true"}, {EqualFold("@", "`"), "false"},
		{Trim("¡¡a!b!", "!¡"), "a!b"}, {TrimSpace(" \u0085a b\n\u3000"), "a b"}, {TrimRight("xax", "x"), "xa"},
		{Replace("hé", "", "-", -1), "-h-é-"}, {Replace("aaa", "a", "", 2), "a"}, {Repeat("ab", 3), "ababab"},
		{ToUpper("az{é\xff"), "AZ{É\uFFFD"}, {ToLower("@AZ["), "@az["}, {Title("o'neil a_b"), "O'Neil A_b"},
		{ToValidUTF8("a\xff\xfeb\uFFFD\xc0", "?"), "a?b\uFFFD?"}, {Join([]string{"a", "", "b"}, "-"), "a--b"},
		{NewReplacer("a", "1", "ab", "2", "bc", "3").Replace("abcab"), "131b"},
		{NewReplacer("b", "B", "", "-").Replace("abc"), "-aB-c-"},
	} {
		if got := fmt.Sprint(c.got); got != c.want {
			t.Errorf("case %d: got %q, want %q", i, got, c.want)
		}
	}
}

func TestBuilderRefusesCopies(t *testing.T) {
	var original Builder
	original.WriteRune('é')
	copied := original
	defer func() {
		if recover() == nil || original.String() != "é" {
			t.Error("a copy was written to")
		}
	}()
	copied.WriteByte('x')
}

func TestReader(t *testing.T) {
	r := NewReader("aéz")
	r.Seek(1, io.SeekStart)
	if got, size, _ := r.ReadRune(); got != 'é' || size != 2 || r.UnreadRune() != nil || r.UnreadRune() == nil {
		t.Errorf("read %c of size %d", got, size)
	}
	if rest, _ := io.ReadAll(r); string(rest) != "éz" || r.Len() != 0 {
		t.Errorf("the rest is %q", rest)
	}
}
