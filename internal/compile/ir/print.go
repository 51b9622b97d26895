package ir

import (
	"fmt"
	"strconv"
	"strings"
)

// String returns fn as text, for dumps and tests.
func (fn *Func) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s %s\n", fn.Symbol(), fn.Type)
	for _, block := range fn.Blocks {
		text.WriteString(block.String() + ":")
		if block == fn.Recover {
			text.WriteString(" recover")
		}
		if len(block.Preds) > 0 {
			text.WriteString(" from" + blockList(block.Preds))
		}
		for _, v := range block.Values {
			text.WriteString("\n\t" + v.Describe())
		}
		if len(block.Succs) > 0 {
			text.WriteString(" ->" + blockList(block.Succs))
		}
		text.WriteString("\n")
	}
	return text.String()
}

func blockList(blocks []*Block) string {
	text := ""
	for _, block := range blocks {
		text += " " + block.String()
	}
	return text
}

func (b *Block) String() string { return "b" + strconv.Itoa(int(b.ID)) }

func (v *Value) String() string {
	if v == nil {
		return "nil"
	}
	return "v" + strconv.Itoa(int(v.ID))
}

// Describe returns the whole instruction as text, after its line number.
func (v *Value) Describe() string {
	text := fmt.Sprintf("%4d  ", v.Pos.Line)
	if v.Type != nil {
		text += fmt.Sprintf("%s %s = ", v, v.Type)
	}
	text += v.Op.String()
	if v.Of != nil {
		text += "<" + v.Of.String() + ">"
	}
	if v.Index != 0 {
		text += "#" + strconv.Itoa(int(v.Index))
	}
	if v.Aux != nil {
		text += " " + v.describeAux()
	}
	for _, arg := range v.Args {
		text += " " + arg.String()
	}
	if v.Flags&OnStack != 0 {
		text += " (on stack)"
	}
	if v.Flags&Pinned != 0 {
		text += " (pinned)"
	}
	return text
}

func (v *Value) describeAux() string {
	switch aux := v.Aux.(type) {
	case *Constant:
		return aux.describe(v.Type.Kind())
	case *Func:
		return aux.Symbol()
	case *Global:
		return aux.Symbol()
	case *Name:
		return aux.Name
	case string:
		return aux
	case *Cases:
		cases := make([]string, len(aux.Targets))
		for i, target := range aux.Targets {
			label := "nil"
			if v.Op == OpSwitch {
				label = aux.Values[i].describe(v.Args[0].Type.Kind())
			} else if aux.Types[i] != nil {
				label = aux.Types[i].String()
			}
			cases[i] = label + ":" + strconv.Itoa(int(target))
		}
		return "{" + strings.Join(cases, " ") + "}"
	}
	return "{…}"
}

func (c *Constant) describe(kind Kind) string {
	switch {
	case kind == String || c.String != "":
		return strconv.Quote(c.String)
	case kind.IsFloat():
		return strconv.FormatFloat(c.Real, 'g', -1, 64)
	case kind.IsComplex():
		return strconv.FormatFloat(c.Real, 'g', -1, 64) + "," + strconv.FormatFloat(c.Imag, 'g', -1, 64) + "i"
	}
	return strconv.FormatInt(c.Int, 10)
}
