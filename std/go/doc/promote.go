package doc

import (
	"go/ast"
	"go/token"
	"strings"
)

// promoted returns the methods that t gains from embedded types of the package, as far as the mode lists them.
// It goes down one depth at a time: a name counts only at the first depth that has it, and only if it is alone there.
// As in the official go/doc, a field of the same name does not hide a method.
func (c collector) promoted(t *declaredType) (methods []*Func) {
	taken, visited := map[string]bool{}, map[string]bool{}
	level := []embedding{{name: t.Name}}
	for depth := 0; len(level) > 0; depth++ {
		var deeper []embedding
		found := map[string]*Func{} // nil for one that is not listed, or a name that occurs twice
		for _, step := range level {
			inner := c.types[step.name]
			if inner == nil || visited[step.name] {
				continue
			}
			for _, method := range sortFuncs(inner.Methods) {
				_, isRepeated := found[method.Name]
				found[method.Name] = nil
				if !isRepeated && depth > 0 && (c.mode&AllMethods != 0 || !token.IsExported(inner.Name)) {
					found[method.Name] = adopt(method, t.Name, step.isPointer, depth)
				}
			}
			for _, field := range inner.embedded {
				deeper = append(deeper, embedding{field.name, field.isPointer || step.isPointer})
			}
		}
		for name, method := range found {
			if method != nil && !taken[name] {
				methods = append(methods, method)
			}
			taken[name] = true
		}
		for _, step := range level {
			visited[step.name] = true
		}
		level = deeper
	}
	return methods
}

// adopt returns a copy of method with the receiver typeName.
func adopt(method *Func, typeName string, throughPointer bool, depth int) *Func {
	fn, decl, receiver := *method, *method.Decl, *method.Decl.Recv.List[0]
	at := receiver.Type.Pos()
	receiver.Type = &ast.Ident{NamePos: at, Name: typeName}
	if strings.HasPrefix(method.Recv, "*") && !throughPointer {
		receiver.Type = &ast.StarExpr{Star: at, X: &ast.Ident{NamePos: at + 1, Name: typeName}}
	}
	decl.Recv = &ast.FieldList{Opening: decl.Recv.Opening, List: []*ast.Field{&receiver}, Closing: decl.Recv.Closing}
	fn.Decl, fn.Recv, fn.Level = &decl, spell(receiver.Type), depth
	return &fn
}
