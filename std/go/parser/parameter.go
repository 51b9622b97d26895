package parser

import (
	"go/ast"
	"go/token"
)

// A parameter is what stands between two commas. A lone identifier counts as a name
// until the end of the list shows whether it is a type. Both parts are nil after an error.
type parameter struct {
	name *ast.Ident
	typ  ast.Expr
}

// A listKind says what a list of parameters may hold.
type listKind int

const (
	plainParameters    listKind = iota // results
	variadicParameters                 // the last may have dots
	typeParameters                     // in square brackets, with constraints
)

// Signature = Parameters [ Parameters | Type ]
func (p *parser) signature(typ *ast.FuncType) *ast.FuncType {
	typ.Params = p.parameterList(variadicParameters)
	if p.tok == token.LPAREN {
		typ.Results = p.parameterList(plainParameters)
	} else if result := p.optionalType(); result != nil {
		typ.Results = p.fieldLists.new()
		typ.Results.List = p.fieldList.one(p.newField(nil, result))
	}
	return typ
}

func (p *parser) parameterList(kind listKind) *ast.FieldList {
	lparen := p.expect(token.LPAREN)
	if p.tok != token.RPAREN {
		return p.parametersAfter(lparen, kind, p.parameter(kind))
	}
	list := p.fieldLists.new()
	list.Opening, list.Closing = lparen, p.take()
	return list
}

func (p *parser) typeParameterList() *ast.FieldList {
	lbrack := p.take()
	if p.tok == token.RBRACK {
		p.fail(p.take(), "empty type parameter list")
		return nil
	}
	return p.parametersAfter(lbrack, typeParameters, p.parameter(typeParameters))
}

func (p *parser) refuseTypeParameters(owner string) {
	if p.tok == token.LBRACK {
		p.fail(p.pos, owner+" must have no type parameters")
		p.typeParameterList()
	}
}

// parametersAfter reads the rest of a list, through its closing bracket.
func (p *parser) parametersAfter(opening token.Pos, kind listKind, first parameter) *ast.FieldList {
	closer := token.RPAREN
	if kind == typeParameters {
		closer = token.RBRACK
	}
	mark := len(p.parameters)
	for entry := first; ; entry = p.parameter(kind) {
		if entry.name != nil || entry.typ != nil {
			p.parameters = append(p.parameters, entry)
		}
		if !p.separator(closer, "parameter list") || !p.before(closer) {
			break
		}
	}
	list := p.fieldLists.new()
	list.Opening, list.List = opening, p.groupParameters(p.parameters[mark:], kind)
	p.parameters = p.parameters[:mark]
	list.Closing = p.expect(closer)
	p.checkDots(list.List, kind)
	return list
}

func (p *parser) parameter(kind listKind) parameter {
	if p.tok == token.IDENT {
		return p.parameterFrom(p.ident(), kind)
	}
	typ := p.parameterType(kind)
	if typ == nil {
		p.badExpr("')'", endsExpression)
	}
	return parameter{nil, typ}
}

// parameterFrom reads the rest of an entry that begins with an identifier.
func (p *parser) parameterFrom(name *ast.Ident, kind listKind) (entry parameter) {
	switch {
	case p.tok == token.LBRACK:
		entry = p.arrayOrInstance(name)
	case p.tok == token.PERIOD, p.tok == token.OR && kind == typeParameters:
		entry.typ = p.namedType(name)
	default:
		return parameter{name, p.parameterType(kind)}
	}
	if kind == typeParameters {
		entry.typ = p.union(entry.typ)
	}
	return entry
}

// parameterType returns nil if no type starts here.
func (p *parser) parameterType(kind listKind) ast.Expr {
	if p.tok == token.ELLIPSIS {
		return &ast.Ellipsis{Ellipsis: p.take(), Elt: p.typ()}
	}
	if kind != typeParameters {
		return p.optionalType()
	}
	if first := p.optionalTerm(); first != nil {
		return p.union(first)
	}
	return nil
}

// groupParameters makes fields of entries. Either all are types, or names share the next type.
func (p *parser) groupParameters(entries []parameter, kind listKind) []*ast.Field {
	var firstUnnamed ast.Expr
	anyComplete := false
	for _, entry := range entries {
		anyComplete = anyComplete || entry.name != nil && entry.typ != nil
		if entry.name == nil && firstUnnamed == nil {
			firstUnnamed = entry.typ
		}
	}
	if len(entries) > 0 && (anyComplete || kind == typeParameters) {
		p.checkNames(entries, firstUnnamed, kind)
	}

	mark, names := p.fieldList.begin(), p.nameList.begin()
	for i, entry := range entries {
		switch {
		case !anyComplete && entry.typ == nil:
			entry.typ = entry.name
		case !anyComplete:
		case entry.name == nil:
			p.nameList.push(&ast.Ident{NamePos: entry.typ.Pos(), Name: "_"})
		default:
			p.nameList.push(entry.name)
		}
		if entry.typ == nil && i == len(entries)-1 {
			entry.typ = &ast.BadExpr{From: entry.name.Pos(), To: p.pos}
		}
		if entry.typ != nil {
			p.fieldList.push(p.newField(p.nameList.finish(names), entry.typ))
		}
	}
	return p.fieldList.finish(mark)
}

// checkNames wants a name and a type for every entry of a list that needs them.
func (p *parser) checkNames(entries []parameter, firstUnnamed ast.Expr, kind listKind) {
	lacksType := entries[len(entries)-1].typ == nil
	switch {
	case firstUnnamed != nil && kind != typeParameters:
		p.fail(firstUnnamed.Pos(), "missing parameter name")
	case firstUnnamed != nil && len(entries) == 1:
		p.fail(firstUnnamed.Pos(), "missing type parameter name or invalid array length")
	case firstUnnamed != nil:
		p.fail(firstUnnamed.Pos(), "missing type parameter name")
	case lacksType && kind == typeParameters:
		p.fail(p.pos, "missing type constraint")
	case lacksType:
		p.fail(p.pos, "missing parameter type")
	}
}

// checkDots allows ...T only for the one last parameter of a function.
func (p *parser) checkDots(fields []*ast.Field, kind listKind) {
	message := "invalid use of ..."
	if kind == variadicParameters {
		message = "can only use ... with final parameter"
	}
	for i, field := range fields {
		dots, ok := field.Type.(*ast.Ellipsis)
		if !ok || kind == variadicParameters && i == len(fields)-1 && len(field.Names) <= 1 {
			continue
		}
		if message != "" {
			p.fail(dots.Ellipsis, message)
		}
		message, field.Type = "", &ast.BadExpr{From: dots.Pos(), To: dots.End()}
	}
}
