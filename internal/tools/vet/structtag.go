package vet

import (
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// checkStructTags finds malformed tags, and json or xml tags that clash or can have no effect.
func checkStructTags(p *pass) {
	if path := strings.TrimSuffix(p.pkg.Path(), "_test"); path == "encoding/json" || path == "encoding/xml" {
		return // their tests have such tags on purpose
	}
	each(p, func(syntax *ast.StructType) {
		fields, ok := p.TypeOf(syntax).(*types.Struct)
		taken := map[encodedName]*types.Var{}
		for i := 0; ok && i < fields.NumFields(); i++ {
			field, tag := fields.Field(i), fields.Tag(i)
			for _, encoding := range []string{"json", "xml"} {
				p.claimName(taken, field.Pos(), field, tag, encodedName{encoding: encoding})
			}
			if fault := tagFault(tag); fault != "" {
				p.reportf(field.Pos(), "struct field tag %#q not compatible with reflect.StructTag.Get: %s", tag, fault)
			}
			for _, encoding := range []string{"json", "xml"} {
				if value := reflect.StructTag(tag).Get(encoding); value != "" && value != "-" && !field.Exported() && !field.Embedded() {
					p.reportf(field.Pos(), "struct field %s has %s tag but is not exported", field.Name(), encoding)
					break
				}
			}
		}
	})
}

// An encodedName is the name of a field in JSON or XML. Only names at the same depth of embedding clash.
type encodedName struct {
	encoding, name string
	depth          int
}

// claimName adds the names that a field, or the struct that it embeds, has in an encoding. It reports a clash at pos.
func (p *pass) claimName(taken map[encodedName]*types.Var, pos token.Pos, field *types.Var, tag string, key encodedName) {
	value := reflect.StructTag(tag).Get(key.encoding)
	name, options, _ := strings.Cut(value, ",")
	if embedded, ok := field.Type().Underlying().(*types.Struct); name == "" && field.Embedded() && ok {
		key.depth++
		for i := range embedded.NumFields() {
			if embedded.Field(i).Exported() {
				p.claimName(taken, pos, embedded.Field(i), embedded.Tag(i), key)
			}
		}
	}
	if name == "" || value == "-" || key.encoding == "xml" && field.Name() == "XMLName" {
		return
	}
	if key.name = name; key.encoding == "xml" && slices.Contains(strings.Split(options, ","), "attr") {
		key.encoding = "xml attribute"
	}
	if first := taken[key]; first != nil {
		p.reportf(pos, "struct field %s repeats %s tag %q also at %s", field.Name(), key.encoding, name, p.placeOf(first, pos))
	} else {
		taken[key] = field
	}
}

// placeOf gives the file and line of a field as seen from pos. Export data has neither, so an imported one gets its name.
func (p *pass) placeOf(field *types.Var, pos token.Pos) string {
	if field.Pkg() != p.pkg {
		return field.Name() + " in " + field.Pkg().Path()
	}
	at := p.fset.Position(field.Pos())
	if relative, err := filepath.Rel(filepath.Dir(p.fset.Position(pos).Filename), at.Filename); err == nil {
		at.Filename = relative
	}
	return at.Filename + ":" + strconv.Itoa(at.Line)
}

// tagFault says why tag is not a list of key:"value", or returns "".
func tagFault(tag string) string {
	for rest := strings.TrimLeft(tag, " "); rest != ""; rest = strings.TrimLeft(rest, " ") {
		length := strings.IndexFunc(rest+" ", func(r rune) bool { return r <= ' ' || r == ':' || r == '"' || r == 0x7f })
		key := rest[:length]
		afterColon, hasColon := strings.CutPrefix(rest[length:], ":")
		quoted, err := strconv.QuotedPrefix(afterColon)
		switch {
		case key == "":
			return "bad syntax for struct tag key"
		case !hasColon || afterColon == "":
			return "bad syntax for struct tag pair"
		case err != nil || quoted[0] != '"':
			return "bad syntax for struct tag value"
		}
		if value, _ := strconv.Unquote(quoted); hasStraySpace(key, value) {
			return "suspicious space in struct tag value"
		}
		if rest = afterColon[len(quoted):]; rest != "" && rest[0] != ' ' {
			return `key:"value" pairs not separated by spaces`
		}
	}
	return ""
}

// hasStraySpace allows spaces only in a JSON name, and between an XML namespace and its name.
func hasStraySpace(key, value string) bool {
	name, options, _ := strings.Cut(value, ",")
	switch key {
	case "asn1":
		return strings.Contains(value, " ")
	case "json":
		return strings.Contains(options, " ")
	case "xml":
		return strings.Contains(options, " ") || strings.Trim(name, " ") != name || strings.Count(name, " ") > 1
	}
	return false
}
