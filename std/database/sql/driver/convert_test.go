package driver_test

import (
	"database/sql/driver"
	"fmt"
	"testing"
)

type cents int16

type price struct{ cents }

func (p price) Value() (driver.Value, error) { return float64(p.cents) / 100, nil }

func TestConverters(t *testing.T) {
	usual, amount := driver.DefaultParameterConverter, cents(5)
	for _, test := range []struct {
		converter driver.ValueConverter
		in        any
		want      string
	}{
		{driver.Bool, []byte("t"), "bool true"},
		{driver.Bool, 2, "sql/driver: couldn't convert 2 into type bool"},
		{driver.Int32, "-7", "int64 -7"},
		{driver.Int32, uint32(1 << 31), "sql/driver: value 2147483648 overflows int32"},
		{driver.String, 1.5, "string 1.5"},
		{driver.Null{Converter: driver.Bool}, nil, "<nil> <nil>"},
		{driver.NotNull{Converter: driver.Bool}, nil, "nil value not allowed"},
		{usual, &amount, "int64 5"},
		{usual, price{250}, "float64 2.5"},
		{usual, (*price)(nil), "<nil> <nil>"},
		{usual, []int{1}, "unsupported type []int, a slice of int"},
	} {
		value, err := test.converter.ConvertValue(test.in)
		got := fmt.Sprintf("%T %[1]v", value)
		if err != nil {
			got = err.Error()
		}
		if got != test.want {
			t.Errorf("%T of %v: got %s, want %s", test.converter, test.in, got, test.want)
		}
	}
}

func ExampleIsValue() {
	fmt.Println(driver.IsValue(int64(1)), driver.IsValue(1))
	// Output: true false
}
