package link

import (
	"bytes"
	"debug/buildinfo"
	goelf "debug/elf"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"tsgo/internal/asm"
	"tsgo/internal/object"
	"tsgo/internal/target"
)

func code(name string, relocs ...object.Reloc) *object.Symbol {
	return &object.Symbol{Name: name, Data: bytes.Repeat([]byte{0xe8}, 8), Relocs: relocs, Func: &object.Func{}}
}

func constant(name string, relocs ...object.Reloc) *object.Symbol {
	return &object.Symbol{Name: name, Kind: object.ReadOnly, Size: 8, Relocs: relocs}
}

func ref(kind object.RelocKind, target string) object.Reloc {
	return object.Reloc{Kind: kind, Target: target}
}

func link(config Config, objects ...*object.Object) ([]byte, error) {
	config.Target = target.LinuxAMD64
	var encoded [][]byte
	for _, o := range objects {
		encoded = append(encoded, object.Encode(o, config.Target))
	}
	return Link(&config, encoded)
}

func execute(t *testing.T, program []byte) string {
	t.Helper()
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		t.Skip("cannot run linux/amd64 programs")
	}
	path := filepath.Join(t.TempDir(), "program")
	if err := os.WriteFile(path, program, 0o755); err != nil {
		t.Fatal(err)
	}
	out, err := exec.Command(path).Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(out)
}

const greeter = `
TEXT runtime·start<ABIInternal>(SB), 4, $0
	MOVQ $1, ·count(SB)
	MOVQ ·count(SB), DI
	MOVQ ·greeting(SB), SI
	MOVQ ·greeting+8(SB), DX
	CALL write<>(SB)
	MOVL $60, AX
	XORL DI, DI
	SYSCALL
TEXT write<>(SB), 4, $0
	MOVL $1, AX
	SYSCALL
	RET
GLOBL ·count(SB), $8
DATA text<>(SB)/5, $"hello"
GLOBL text<>(SB), 8, $5
`

func TestRun(t *testing.T) {
	result, err := asm.Assemble(&asm.Config{Target: target.LinuxAMD64, Package: "main"}, "a.s", []byte(greeter))
	if err != nil {
		t.Fatal(err)
	}
	greeting := &object.Symbol{
		Name: "main.greeting", Kind: object.Data, Align: 8, Size: 16, Data: []byte{8: 5},
		Pointers: object.Bitmap{1}, Relocs: []object.Reloc{ref(object.Address, "text<a.s>")},
	}
	main := &object.Object{Path: "main", Symbols: append(result.Symbols, greeting)}
	for want, config := range map[string]Config{
		"hello": {},
		"a=b":   {Strip: true, Strings: []string{"main.greeting=first", "main.absent=1", "main.greeting=a=b"}},
	} {
		program, err := link(config, main)
		if err != nil {
			t.Fatal(err)
		}
		if got := execute(t, program); got != want {
			t.Errorf("printed %q, want %q", got, want)
		}
		file, err := goelf.NewFile(bytes.NewReader(program))
		if err != nil {
			t.Fatal(err)
		}
		symbols, _ := file.Symbols()
		hasEntry := slices.ContainsFunc(symbols, func(s goelf.Symbol) bool { return s.Name == "runtime.start" && s.Value == file.Entry })
		if hasEntry == config.Strip {
			t.Errorf("with Strip %v, the symbols are %v", config.Strip, symbols)
		}
	}
}

func TestBuildInfo(t *testing.T) {
	config := Config{Strip: true, GoVersion: "go1.26.0", BuildInfo: "path\texample/cmd\n"}
	program, _ := link(config, &object.Object{Symbols: []*object.Symbol{code("runtime.start")}})
	info, err := buildinfo.Read(bytes.NewReader(program))
	if err != nil || info.GoVersion != "go1.26.0" || info.Path != "example/cmd" {
		t.Errorf("read %v, %v", info, err)
	}
}

func TestMethodsKept(t *testing.T) {
	for _, test := range []struct {
		markers []object.Reloc
		want    string
	}{
		{[]object.Reloc{ref(object.Keep, "T"), ref(object.CallsMethod, "key A")}, ""},
		{[]object.Reloc{ref(object.InInterface, "T")}, ""},
		{[]object.Reloc{ref(object.InInterface, "T"), ref(object.CallsMethod, "key c")}, "T.c"},
		{[]object.Reloc{ref(object.InInterface, "[]T"), ref(object.CallsMethod, "key A")}, "T.A T.c"},
		{[]object.Reloc{ref(object.InInterface, "T"), ref(object.FindsMethod, "B")}, "T.B"},
		{[]object.Reloc{ref(object.InInterface, "T"), ref(object.FindsAnyMethod, "")}, "T.A T.B T.c"},
	} {
		descriptor := constant("T", object.Reloc{Kind: object.PCRelative, Weak: true, Target: "T.B"})
		descriptor.Methods = []object.Method{
			{Key: "key A", Name: "A", Keep: []string{"T.A"}},
			{Key: "key B", Name: "B", Keep: []string{"T.B"}},
			{Key: "key c", Keep: []string{"T.c"}},
		}
		var methods []string
		report := func(symbol KeptSymbol) {
			if strings.HasPrefix(symbol.Name, "T.") {
				methods = append(methods, symbol.Name)
			}
		}
		_, err := link(Config{Kept: report}, &object.Object{Symbols: []*object.Symbol{
			code("runtime.start", test.markers...), descriptor, constant("[]T", ref(object.PCRelative, "T")),
			code("T.A", ref(object.CallsMethod, "key c")), code("T.B"), code("T.c"),
		}})
		if got := strings.Join(methods, " "); err != nil || got != test.want {
			t.Errorf("%v: kept %q (%v), want %q", test.markers, got, err, test.want)
		}
	}
}

func TestInitOrder(t *testing.T) {
	l := &linker{config: &Config{}, target: target.LinuxAMD64}
	var objects [][]byte
	for _, line := range []string{"main a b z", "a z", "b unsafe", "z", "runtime y", "y"} {
		paths := strings.Fields(line)
		objects = append(objects, object.Encode(&object.Object{Path: paths[0], Init: paths[0], Imports: paths[1:]}, l.target))
	}
	if err := l.open(objects); err != nil {
		t.Fatal(err)
	}
	l.defineSymbols()
	l.orderInits()
	var order []string
	for _, id := range l.inits {
		order = append(order, l.symbols[id].text())
	}
	if got := strings.Join(order, " "); got != "y runtime b z a main" || l.runtimeInits != 2 {
		t.Errorf("the order is %s, with %d for the runtime", got, l.runtimeInits)
	}
}

func TestErrors(t *testing.T) {
	huge := func(name string) *object.Symbol { return &object.Symbol{Name: name, Kind: object.Data, Size: 1 << 30} }
	for want, symbols := range map[string][]*object.Symbol{
		"the entry point runtime.start is not defined":   {},
		"runtime.start: relocation target f not defined": {code("runtime.start", ref(object.Keep, "f"))},
		"function main is undeclared":                    {code("runtime.start", ref(object.Keep, "main.main"))},
		"duplicated definition of symbol f":              {code("f"), code("f")},
		"too much data":                                  {code("runtime.start", ref(object.Keep, "a"), ref(object.Keep, "b")), huge("a"), huge("b")},
	} {
		if _, err := link(Config{}, &object.Object{Symbols: symbols}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := Link(&Config{Target: target.LinuxAMD64}, [][]byte{[]byte("junk")}); err == nil {
		t.Error("junk was accepted as an object")
	}
}

func TestRootPeriod(t *testing.T) {
	var mask object.Bitmap
	for i := 0; i < 3*5001; i += 3 {
		mask = mask.With(i + 1)
	}
	if got := period(mask); got != 24 {
		t.Errorf("an array of three-word elements has period %d, want 24", got)
	}
	if got := period(mask.With(3000)); got != len(mask) {
		t.Errorf("an irregular mask has period %d, want %d", got, len(mask))
	}
}
