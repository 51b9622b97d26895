package parse

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// evaluate sets the values of n from its text.
func (n *NumberNode) evaluate() error {
	text := n.Text
	if text[0] == '\'' {
		r, _, tail, err := strconv.UnquoteChar(text[1:], '\'')
		if err == nil && tail != "'" {
			err = fmt.Errorf("malformed character constant: %s", text)
		}
		n.setReal(float64(r))
		return err
	}
	if c, err := strconv.ParseComplex(text, 128); err == nil && strings.HasSuffix(text, "i") {
		if n.IsComplex, n.Complex128 = true, c; imag(c) == 0 {
			n.setReal(real(c))
		}
		return nil
	}
	if signed, err := strconv.ParseInt(text, 0, 64); err == nil {
		n.IsInt, n.Int64, n.IsFloat, n.Float64 = true, signed, true, float64(signed)
		n.IsUint, n.Uint64 = signed >= 0, uint64(max(signed, 0))
		return nil
	}
	if unsigned, err := strconv.ParseUint(text, 0, 64); err == nil {
		n.IsUint, n.Uint64, n.IsFloat, n.Float64 = true, unsigned, true, float64(unsigned)
		return nil
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return fmt.Errorf("illegal number syntax: %q", text)
	}
	if !strings.ContainsAny(text, ".eEpP") {
		return fmt.Errorf("integer overflow: %q", text)
	}
	n.setReal(x)
	return nil
}

func (n *NumberNode) setReal(x float64) {
	n.IsFloat, n.Float64 = true, x
	whole := x == math.Trunc(x)
	if n.IsInt = whole && -1<<63 <= x && x < 1<<63; n.IsInt {
		n.Int64 = int64(x)
	}
	if n.IsUint = whole && 0 <= x && x < 1<<64; n.IsUint {
		n.Uint64 = uint64(x)
	}
}
