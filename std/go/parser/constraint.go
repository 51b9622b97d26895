package parser

import (
	"strconv"
	"strings"
)

// minimumVersion returns the oldest Go version that can satisfy a //go:build comment,
// or "" if any can. It returns false for any other comment, and for a malformed one.
func minimumVersion(comment string) (version string, ok bool) {
	text, ok := strings.CutPrefix(comment, "//go:build")
	if !ok || text == "" || text[0] != ' ' && text[0] != '\t' {
		return "", false
	}
	c := constraint{rest: text}
	minor := c.either(false)
	switch {
	case c.malformed || strings.TrimSpace(c.rest) != "":
		return "", false
	case minor == anyVersion:
		return "", true
	case minor == 0:
		return "go1", true
	}
	return "go1." + strconv.Itoa(minor), true
}

const (
	anyVersion         = -1
	maxConstraintTerms = 1000
)

// A constraint evaluates a build expression to the least minor version under which it can be true,
// or, if negated, under which it can be false.
type constraint struct {
	rest      string
	terms     int
	malformed bool
}

func (c *constraint) accept(operator string) (found bool) {
	c.rest, found = strings.CutPrefix(strings.TrimLeft(c.rest, " \t"), operator)
	return found
}

func combine(a, b int, needsBoth bool) int {
	if needsBoth {
		return max(a, b)
	}
	return min(a, b)
}

func (c *constraint) either(negated bool) int {
	minor := c.both(negated)
	for c.accept("||") {
		minor = combine(minor, c.both(negated), negated)
	}
	return minor
}

func (c *constraint) both(negated bool) int {
	minor := c.term(negated)
	for c.accept("&&") {
		minor = combine(minor, c.term(negated), !negated)
	}
	return minor
}

func (c *constraint) term(negated bool) int {
	if c.terms++; c.terms > maxConstraintTerms {
		c.malformed, c.rest = true, ""
	}
	if c.accept("!") {
		negated = !negated
	}
	if c.accept("(") {
		minor := c.either(negated)
		c.malformed = !c.accept(")") || c.malformed
		return minor
	}
	length := strings.IndexAny(c.rest+" ", " \t!&|(),")
	tag := c.rest[:length]
	c.rest, c.malformed = c.rest[length:], c.malformed || tag == ""
	if tag == "go1" {
		tag = "go1.0"
	}
	digits, isRelease := strings.CutPrefix(tag, "go1.")
	if minor, err := strconv.Atoi(digits); isRelease && err == nil && !negated {
		return minor
	}
	return anyVersion
}
