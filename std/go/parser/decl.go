package parser

import (
	"go/ast"
	"go/token"
)

// SourceFile = "package" name ";" { ImportDecl ";" } { TopLevelDecl ";" }
//
// The result is nil if the text does not even begin like Go.
func (p *parser) sourceFile() *ast.File {
	if len(p.errors) > 0 {
		return nil
	}
	file := &ast.File{Doc: p.doc, GoVersion: p.goVersion}
	file.Package = p.expect(token.PACKAGE)
	file.Name = p.ident()
	if file.Name.Name == "_" && p.mode&DeclarationErrors != 0 {
		p.fail(p.pos, "invalid package name _")
	}
	if p.terminator(); len(p.errors) > 0 {
		return nil
	}
	if p.mode&PackageClauseOnly == 0 {
		file.Decls = p.topLevelDecls()
	}
	file.Imports, file.Comments = p.imports, p.allComments
	if p.mode&SkipObjectResolution == 0 {
		p.resolve(file)
	}
	return file
}

func (p *parser) topLevelDecls() (decls []ast.Decl) {
	for afterImport := true; p.tok != token.EOF; {
		isImport := p.tok == token.IMPORT
		if !isImport && p.mode&ImportsOnly != 0 {
			break
		}
		if isImport && !afterImport {
			p.fail(p.pos, "imports must appear before other declarations")
		}
		afterImport = isImport

		p.enter("declaration")
		switch {
		case p.tok == token.FUNC:
			decls = append(decls, p.funcDecl())
		case beginsDeclaration(p.tok):
			decls = append(decls, p.genDecl())
		default:
			decls = append(decls, p.badDecl())
		}
		p.depth--
	}
	return decls
}

// badDecl skips to the next declaration, or to the next line that is not indented.
func (p *parser) badDecl() ast.Decl {
	start := p.pos
	p.wanted(start, "declaration")
	p.next()
	p.skipTo(func(tok token.Token) bool {
		unindented := p.src[p.file.Offset(p.pos)-1] == '\n'
		return beginsDeclaration(tok) || unindented && (tok == token.FUNC || tok == token.IDENT)
	})
	return &ast.BadDecl{From: start, To: p.pos}
}

// FuncDecl = "func" [ Receiver ] name [ TypeParameters ] Signature [ Block ]
func (p *parser) funcDecl() *ast.FuncDecl {
	decl := &ast.FuncDecl{Doc: p.doc}
	decl.Type = &ast.FuncType{Func: p.take()}
	if p.tok == token.LPAREN {
		decl.Recv = p.parameterList(variadicParameters) // the checker refuses dots here
	}
	decl.Name = p.ident()
	if decl.Recv != nil {
		p.refuseTypeParameters("method")
	} else if p.tok == token.LBRACK {
		decl.Type.TypeParams = p.typeParameterList()
	}
	p.signature(decl.Type)

	if p.accept(token.SEMICOLON) {
		if p.tok != token.LBRACE {
			return decl
		}
		p.fail(p.pos, "unexpected semicolon or newline before {")
	}
	if p.tok == token.LBRACE {
		decl.Body = p.block()
	}
	p.terminator()
	return decl
}

// GenDecl = keyword ( Spec | "(" { Spec ";" } ")" )
func (p *parser) genDecl() *ast.GenDecl {
	decl := &ast.GenDecl{Doc: p.doc, Tok: p.tok}
	decl.TokPos = p.take()
	if p.tok != token.LPAREN {
		decl.Specs = []ast.Spec{p.spec(decl.Tok, nil)}
		return decl
	}
	decl.Lparen = p.take()
	for p.before(token.RPAREN) && p.tok != token.RBRACE {
		decl.Specs = append(decl.Specs, p.spec(decl.Tok, p.doc))
	}
	decl.Rparen = p.expect(token.RPAREN)
	p.terminator()
	return decl
}

func (p *parser) spec(keyword token.Token, doc *ast.CommentGroup) ast.Spec {
	switch keyword {
	case token.IMPORT:
		return p.importSpec(doc)
	case token.TYPE:
		return p.typeSpec(doc)
	}
	return p.valueSpec(keyword, doc)
}

// ImportSpec = [ "." | name ] string
func (p *parser) importSpec(doc *ast.CommentGroup) *ast.ImportSpec {
	spec := &ast.ImportSpec{Doc: doc}
	if p.tok == token.IDENT {
		spec.Name = p.ident()
	} else if p.tok == token.PERIOD {
		spec.Name = &ast.Ident{NamePos: p.take(), Name: "."}
	}
	if p.tok == token.STRING {
		spec.Path = p.basicLit()
	} else {
		spec.Path = &ast.BasicLit{ValuePos: p.pos, ValueEnd: p.pos, Kind: token.STRING}
		if p.tok.IsLiteral() {
			p.fail(p.take(), "import path must be a string")
		} else {
			p.fail(p.pos, "missing import path")
			p.skipTo(endsExpression)
		}
	}
	spec.Comment = p.terminator()
	p.imports = append(p.imports, spec)
	return spec
}

// ValueSpec = name { "," name } [ Type ] [ "=" ExpressionList ]
func (p *parser) valueSpec(keyword token.Token, doc *ast.CommentGroup) *ast.ValueSpec {
	spec := &ast.ValueSpec{Doc: doc, Names: p.identList(p.ident())}
	if keyword == token.CONST {
		spec.Type = p.optionalType()
	} else if p.tok != token.ASSIGN {
		spec.Type = p.typ()
	}
	if p.accept(token.ASSIGN) {
		spec.Values = p.expressionList(true)
	}
	spec.Comment = p.terminator()
	return spec
}

// TypeSpec = name [ TypeParameters ] [ "=" ] Type
func (p *parser) typeSpec(doc *ast.CommentGroup) *ast.TypeSpec {
	spec := &ast.TypeSpec{Doc: doc, Name: p.ident()}
	if p.tok == token.LBRACK {
		spec.TypeParams, spec.Type = p.typeParametersOrArray()
	}
	if spec.Type == nil {
		if p.tok == token.ASSIGN {
			spec.Assign = p.take()
		}
		spec.Type = p.typ()
	}
	spec.Comment = p.terminator()
	return spec
}

// typeParametersOrArray reads what follows the name in "type T [". The specification
// makes it an array type whenever the brackets hold a plausible expression.
func (p *parser) typeParametersOrArray() (*ast.FieldList, ast.Expr) {
	lbrack := p.take()
	if p.tok != token.IDENT {
		return nil, p.arrayType(lbrack, p.arrayLength())
	}
	name := p.ident()
	var length ast.Expr = name
	if p.tok != token.LBRACK { // no constant is an index expression
		outer := p.openBrackets()
		length = p.binaryTail(p.suffixes(name), token.LowestPrec)
		p.inHeader = outer
	}
	if length == ast.Expr(name) && p.tok != token.RBRACK {
		return p.parametersAfter(lbrack, typeParameters, p.parameterFrom(name, typeParameters)), nil
	}
	if constraint := constraintIn(length, name); constraint != nil && (p.tok == token.COMMA || hasTypeTerm(constraint)) {
		return p.parametersAfter(lbrack, typeParameters, parameter{name, constraint}), nil
	}
	return nil, p.arrayType(lbrack, length)
}

// constraintIn rereads x, which begins with name, as name and a constraint:
// the product P*C as P and *C, the call P(C) as P and (C). It returns nil if that cannot be done.
func constraintIn(x ast.Expr, name ast.Expr) ast.Expr {
	switch x := x.(type) {
	case *ast.CallExpr:
		if x.Fun == name && len(x.Args) == 1 && !x.Ellipsis.IsValid() {
			return &ast.ParenExpr{Lparen: x.Lparen, X: x.Args[0], Rparen: x.Rparen}
		}
	case *ast.BinaryExpr:
		if x.Op == token.MUL && x.X == name {
			return &ast.StarExpr{Star: x.OpPos, X: x.Y}
		}
		if x.Op != token.OR {
			break
		}
		if first := constraintIn(x.X, name); first != nil {
			return &ast.BinaryExpr{X: first, OpPos: x.OpPos, Op: token.OR, Y: x.Y}
		}
	}
	return nil
}

// hasTypeTerm reports whether x has a term that can only be a type.
func hasTypeTerm(x ast.Expr) bool {
	switch x := ast.Unparen(x).(type) {
	case *ast.UnaryExpr:
		return x.Op == token.TILDE
	case *ast.StarExpr:
		return hasTypeTerm(x.X)
	case *ast.BinaryExpr:
		return hasTypeTerm(x.Y) || hasTypeTerm(x.X)
	case *ast.InterfaceType, *ast.StructType, *ast.ArrayType, *ast.MapType, *ast.ChanType, *ast.FuncType:
		return true
	}
	return false
}
