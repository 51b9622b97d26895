package unicode

import "testing"

func TestPredicatesAgreeWithTables(t *testing.T) {
	for r := rune(-1); r < 0x20000; r += 1 + r>>13&7 {
		if IsLetter(r) != Is(L, r) || IsUpper(r) != Is(Lu, r) || IsDigit(r) != Is(Nd, r) || IsControl(r) != Is(Cc, r) ||
			IsSpace(r) != Is(White_Space, r) || IsGraphic(r) != IsOneOf(GraphicRanges, r) || IsPunct(r) != Is(P, r) {
			t.Fatalf("%U", r)
		}
	}
}

func TestMembership(t *testing.T) {
	for name, r := range map[string]rune{"Han": '漢', "Greek": 'λ', "Kawi": 0x11F04, "Latin": 'é'} {
		if !Is(Scripts[name], r) || Is(Cyrillic, r) {
			t.Errorf("%U is not just %s", r, name)
		}
	}
}

func TestCase(t *testing.T) {
	for _, c := range []struct{ r, upper, lower, title, fold rune }{
		{'a', 'A', 'a', 'A', 'A'}, {'k', 'K', 'k', 'K', '\u212A'}, {'1', '1', '1', '1', '1'}, {'ā', 'Ā', 'ā', 'Ā', 'Ā'},
		{'ǅ', 'Ǆ', 'ǆ', 'ǅ', 'ǆ'}, {'ß', 'ß', 'ß', 'ß', 'ẞ'}, {'İ', 'İ', 'i', 'İ', 'İ'}, {0x10400, 0x10400, 0x10428, 0x10400, 0x10428},
	} {
		if got := [...]rune{ToUpper(c.r), ToLower(c.r), ToTitle(c.r), SimpleFold(c.r)}; got != [...]rune{c.upper, c.lower, c.title, c.fold} {
			t.Errorf("%c: got %c", c.r, got)
		}
	}
	if TurkishCase.ToUpper('i') != 'İ' || TurkishCase.ToLower('I') != 'ı' || TurkishCase.ToUpper('a') != 'A' {
		t.Error("Turkish case")
	}
}
