package constraint

import (
	"errors"
	"slices"
	"strings"
)

const maxPlusOperators = 100

var errTooComplex = errors.New("expression too complex for // +build lines")

// IsPlusBuild reports whether line is a // +build line, well formed or not.
func IsPlusBuild(line string) bool {
	_, ok := plusArgument(line)
	return ok
}

func plusArgument(line string) (string, bool) {
	comment, ok := strings.CutPrefix(line, "//")
	if !ok {
		return "", false
	}
	return argument(strings.TrimLeft(comment, " \t"), "+build")
}

// parsePlus reads alternatives separated by spaces, whose terms are separated by commas.
// What is malformed stands for the tag "ignore".
func parsePlus(text string) (Expr, error) {
	var either Expr
	terms := 0
	for alternative := range strings.FieldsSeq(text) {
		var all Expr
		for term := range strings.SplitSeq(alternative, ",") {
			if terms++; terms > maxPlusOperators+1 {
				return nil, errTooComplex
			}
			all = join(all, plusTerm(term), true)
		}
		either = join(either, all, false)
	}
	if either == nil {
		return plusTerm(""), nil
	}
	return either, nil
}

func plusTerm(term string) Expr {
	tag, negated := strings.CutPrefix(term, "!")
	if tag == "" || tag[0] == '!' {
		return &TagExpr{"ignore"}
	}
	if strings.TrimLeftFunc(tag, isTagRune) != "" {
		tag = "ignore"
	}
	return pushNegations(&TagExpr{tag}, negated)
}

// PlusBuildLines returns // +build lines that together mean x. It fails if x nests more deeply than they can.
func PlusBuildLines(x Expr) ([]string, error) {
	var clauses []string
	for _, clause := range flatten(pushNegations(x, false), "&&") {
		var alternatives []string
		for _, alternative := range flatten(clause, "||") {
			var terms []string
			for _, term := range flatten(alternative, "&&") {
				if term.operator() != "" {
					return nil, errTooComplex
				}
				terms = append(terms, term.String())
			}
			alternatives = append(alternatives, strings.Join(terms, ","))
		}
		clauses = append(clauses, strings.Join(alternatives, " "))
	}
	if !slices.ContainsFunc(clauses, func(clause string) bool { return strings.Contains(clause, " ") }) {
		clauses = []string{strings.Join(clauses, ",")}
	}
	for i, clause := range clauses {
		clauses[i] = "// +build " + clause
	}
	return clauses, nil
}

// flatten returns the operands of a chain of operator.
func flatten(x Expr, operator string) []Expr {
	if x.operator() != operator {
		return []Expr{x}
	}
	if and, ok := x.(*AndExpr); ok {
		return append(flatten(and.X, operator), flatten(and.Y, operator)...)
	}
	or := x.(*OrExpr)
	return append(flatten(or.X, operator), flatten(or.Y, operator)...)
}
