package vet

import (
	"go/ast"
	"go/types"
	"strings"
)

// checkStringIntConv finds string(n) for an integer that is neither a rune nor a byte.
func checkStringIntConv(p *pass) {
	each(p, func(call *ast.CallExpr) {
		name, ok := p.objectOf(call.Fun).(*types.TypeName)
		if !ok || len(call.Args) != 1 || is[*ast.ParenExpr](call.Fun) {
			return
		}
		from, to := p.TypeOf(call.Args[0]), name.Type()
		number := findMember(from, func(basic *types.Basic) bool { return basic.Info()&types.IsInteger != 0 && !isCharacter(basic) })
		text := findMember(to, func(basic *types.Basic) bool { return basic.Kind() == types.String })
		if number != nil && text != nil {
			p.reportf(call.Pos(), "conversion from %s to %s yields a string of one rune, not a string of digits",
				describeMember(number, from), describeMember(text, to))
		}
	})
}

func isCharacter(basic *types.Basic) bool {
	return basic.Kind() == types.Byte || basic.Kind() == types.Rune || basic.Kind() == types.UntypedRune
}

// findMember returns t, or if that is a type parameter one of its types, provided that it is basic and wanted.
func findMember(t types.Type, wanted func(*types.Basic) bool) types.Type {
	if basic, ok := t.Underlying().(*types.Basic); ok && wanted(basic) {
		return t
	}
	if is[*types.TypeParam](types.Unalias(t)) {
		for _, term := range termsOf(t) {
			if member := findMember(term.Type(), wanted); member != nil {
				return member
			}
		}
	}
	return nil
}

// describeMember gives "int", "Month (int)" or "int (in T)".
func describeMember(member, whole types.Type) string {
	name := shortName(member)
	var notes []string
	if underlying := shortName(member.Underlying()); underlying != name {
		notes = append(notes, underlying)
	}
	if member != whole {
		notes = append(notes, "in "+shortName(whole))
	}
	if notes == nil {
		return name
	}
	return name + " (" + strings.Join(notes, ", ") + ")"
}

func shortName(t types.Type) string {
	if named, ok := t.(interface{ Obj() *types.TypeName }); ok {
		return named.Obj().Name()
	}
	return t.String()
}
