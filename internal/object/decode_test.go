package object

import (
	"math/rand"
	"reflect"
	"slices"
	"testing"

	"tsgo/internal/target"
)

func TestRecordGivesBackThePositions(t *testing.T) {
	type place struct {
		file string
		line int32
	}
	random := rand.New(rand.NewSource(1))
	pick := func(n int) int32 { return int32(random.Intn(n)) }
	files := []string{"a.go", "b.go"}
	for range 300 {
		fn := &Func{File: "a.go", Line: 10, SpillCount: pick(20)}
		for i := range 6 {
			fn.Inlined = append(fn.Inlined, InlinedCall{
				Name: string(rune('f' + pick(3))), Wrapper: pick(4) == 0,
				Parent: pick(i + 1), CallFile: files[pick(2)], CallLine: 1 + pick(20),
			})
		}
		var want [][]place // by PC
		for range 30 {
			entry := Line{PC: int32(len(want)), Line: 1 + pick(20), Inline: pick(7), File: files[pick(2)]}
			fn.Lines = append(fn.Lines, entry)
			stack := []place{{entry.File, entry.Line}}
			for i := entry.Inline; i != 0; i = fn.Inlined[i-1].Parent {
				stack = slices.Insert(stack, 0, place{fn.Inlined[i-1].CallFile, fn.Inlined[i-1].CallLine})
			}
			for range 1 + pick(1<<pick(8)) {
				want = append(want, stack)
			}
		}
		encoded, origins := (&recorder{wordSize: 8}).record(&Symbol{Name: "f", Func: fn})
		var record Record
		var got [][]place
		record.Open(encoded)
		record.EachPosition(int32(len(want)), func(start, end int32, levels []Level) {
			var stack []place
			for _, level := range levels {
				stack = append(stack, place{origins[level.Origin].File, origins[level.Origin].Line + level.Line})
			}
			for range end - start {
				got = append(got, stack)
			}
		})
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("%+v\ngot  %v\nwant %v", fn, got, want)
		}
	}
}

func TestTypesAndVariablesSurviveEncoding(t *testing.T) {
	types := []Type{{Name: "other.T"}, {Name: "p.S", Kind: StructType, Size: 300, Fields: []Field{{"x", 1, 200}}}}
	file, err := Open(Encode(&Object{Types: types}, target.LinuxAMD64))
	if err != nil || len(file.Types()) != len(types) {
		t.Fatal(file, err)
	}
	for i, encoded := range file.Types() {
		if got := encoded.Decode(); !reflect.DeepEqual(*got, types[i]) {
			t.Errorf("got %+v, want %+v", got, types[i])
		}
	}
	fn := &Func{BodyPC: 9, Variables: []Variable{
		{Name: "a", Type: 2, Line: 3, Offset: 400, Parameter: true, Arrival: []Piece{{FloatPiece, 1, 8, 4}}},
		{Name: "b", Type: 1, Line: 4, LastLine: 700, Indirect: true},
	}}
	if got, body := (&Reader{data: appendVariables(nil, fn)}).Variables(); body != 9 || !reflect.DeepEqual(got, fn.Variables) {
		t.Errorf("got %+v and %d", got, body)
	}
}
