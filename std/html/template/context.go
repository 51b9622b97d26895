package template

import "strings"

// A context is all that matters of a browser's state at a point of the output. The zero value is HTML text.
type context struct {
	state     state
	delimiter delimiter
	url       urlPart
	slash     slash
	attribute attribute // whose value is to come
	element   element   // whose tag or content this is
	braces    string    // inside a template literal: '$' for each open "${", and '{' for each other brace
	err       *Error
}

type state uint8

const (
	inText state = iota
	inTag
	inName
	afterName
	beforeValue
	inHTMLComment
	inRCDATA
	inValue
	inURL
	inSrcset
	inMetaContent
	inMetaURL
	inJS
	inJSDouble
	inJSSingle
	inJSTemplate
	inJSRegexp
	inJSBlockComment
	inJSLineComment
	inCSS
	inCSSDouble
	inCSSSingle
	inCSSDoubleURL
	inCSSSingleURL
	inCSSBareURL
	inCSSBlockComment
	inCSSLineComment
	inError
	unreachable // after break or continue
)

func (s state) isComment() bool {
	return s == inHTMLComment || s == inJSBlockComment || s == inJSLineComment || s == inCSSBlockComment || s == inCSSLineComment
}

func (s state) isJSLiteral() bool { return s >= inJSDouble && s <= inJSRegexp }

// A delimiter is what ends the attribute value that the context is in.
type delimiter uint8

const (
	outsideValue delimiter = iota
	doubleQuote
	singleQuote
	unquoted
)

type urlPart uint8

const (
	urlStart urlPart = iota
	urlPath
	urlQuery // or the fragment
	urlUnknown
)

// A slash is what '/' would mean in JavaScript.
type slash uint8

const (
	slashStartsRegexp slash = iota
	slashDivides
	slashUnknown
)

type attribute uint8

const (
	plainAttribute attribute = iota
	scriptAttribute
	scriptTypeAttribute
	styleAttribute
	urlAttribute
	srcsetAttribute
	metaContentAttribute
)

var valueStates = [...]state{inValue, inJS, inValue, inCSS, inURL, inSrcset, inMetaContent}

// An element is one whose content or attributes are special.
type element uint8

const (
	plainElement element = iota
	scriptElement
	styleElement
	textareaElement
	titleElement
	metaElement
)

var (
	elementNames  = [...]string{"", "script", "style", "textarea", "title", "meta"}
	contentStates = [...]state{inText, inJS, inCSS, inRCDATA, inRCDATA, inText}
)

// words spells the fields of c as messages show them, leaving out zero ones unless all are wanted.
func (c context) words(all bool) (words []string) {
	add := func(kind string, value uint8, names string) {
		if value != 0 || all || kind == "state" {
			words = append(words, kind+strings.Fields(names)[value])
		}
	}
	add("state", uint8(c.state), `Text Tag AttrName AfterName BeforeValue HTMLCmt RCDATA Attr URL Srcset MetaContent
		MetaContentURL JS JSDqStr JSSqStr JSTmplLit JSRegexp JSBlockCmt JSLineCmt CSS CSSDqStr CSSSqStr CSSDqURL
		CSSSqURL CSSURL CSSBlockCmt CSSLineCmt Error Dead`)
	add("delim", uint8(c.delimiter), "None DoubleQuote SingleQuote SpaceOrTagEnd")
	add("urlPart", uint8(c.url), "None PreQuery QueryOrFrag Unknown")
	add("jsCtx", uint8(c.slash), "Regexp DivOp Unknown")
	add("attr", uint8(c.attribute), "None Script ScriptType Style URL Srcset MetaContent")
	add("element", uint8(c.element), "None Script Style Textarea Title Meta")
	if c.braces != "" {
		words = append(words, c.braces)
	}
	return words
}

func (c context) String() string { return "{" + strings.Join(c.words(true), " ") + "}" }

func (c context) in(s state) context {
	c.state = s
	return c
}

// startValue enters the value of the pending attribute.
func (c context) startValue(d delimiter) context {
	c.state, c.delimiter = valueStates[c.attribute], d
	return c
}

// printing returns the context of a value that is printed at c: inside a tag, it starts a name or a value.
func (c context) printing() context {
	switch c.state {
	case inTag:
		return c.in(inName)
	case afterName:
		return context{state: inName, element: c.element}
	case beforeValue:
		c = c.startValue(unquoted)
		c.attribute = plainAttribute
	}
	return c
}

// merge returns a context that stands for both a and b, if there is one.
func merge(a, b context) (context, bool) {
	switch {
	case a.state == inError || b.state == unreachable:
		return a, true
	case b.state == inError || a.state == unreachable:
		return b, true
	}
	if a.state != b.state {
		a, b = a.printing(), b.printing()
	}
	if a.url != b.url {
		a.url, b.url = urlUnknown, urlUnknown
	}
	if a.slash != b.slash {
		a.slash, b.slash = slashUnknown, slashUnknown
	}
	return a, a == b
}

// classify tells what an attribute with a lower-case name holds, and whether data must not choose that name.
func classify(name string) (kind attribute, sensitive bool) {
	if rest, ok := strings.CutPrefix(name, "data-"); ok {
		name = rest
	} else if space, rest, ok := strings.Cut(name, ":"); ok && space == "xmlns" {
		name = space
	} else if ok {
		name = rest
	}
	switch name {
	case "style":
		return styleAttribute, true
	case "srcset":
		return srcsetAttribute, true
	case "srclang":
		return plainAttribute, false
	case "action", "archive", "background", "cite", "classid", "codebase", "data", "formaction", "href", "icon",
		"longdesc", "manifest", "poster", "profile", "usemap", "xmlns":
		return urlAttribute, true
	case "accept-charset", "async", "challenge", "charset", "content", "crossorigin", "defer", "enctype", "form",
		"formenctype", "formmethod", "formnovalidate", "http-equiv", "keytype", "language", "method", "novalidate",
		"pattern", "rel", "sandbox", "srcdoc", "type", "value":
		return plainAttribute, true
	}
	if strings.HasPrefix(name, "on") {
		return scriptAttribute, true
	}
	for _, hint := range [...]string{"src", "uri", "url"} {
		if strings.Contains(name, hint) {
			return urlAttribute, true
		}
	}
	return plainAttribute, false
}
