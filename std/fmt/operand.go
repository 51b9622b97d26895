package fmt

import "internal/abi"

// operand formats one operand. Common types avoid reflection.
func (p *printer) operand(operand any, verb rune) {
	if operand == nil {
		if verb == 'v' || verb == 'T' {
			p.padded("<nil>")
		} else {
			p.badVerb(nil, verb)
		}
		return
	}
	var ok bool
	switch verb {
	case 'T':
		ok = p.text(typeName(operand), 's')
	case 'p':
		ok = p.address(operand)
	default:
		ok = p.byType(operand, verb)
	}
	if !ok {
		p.badVerb(operand, verb)
	}
}

// byType, like the formatters it calls, reports false if the verb does not suit the value.
func (p *printer) byType(operand any, verb rune) bool {
	switch v := operand.(type) {
	case string:
		return p.text(v, verb)
	case int:
		return p.signed(int64(v), verb)
	case float64:
		return p.float(v, 64, verb)
	case bool:
		return p.boolean(v, verb)
	case int64:
		return p.signed(v, verb)
	case int32:
		return p.signed(int64(v), verb)
	case uint64:
		return p.unsigned(v, verb)
	case uint32:
		return p.unsigned(uint64(v), verb)
	case uint8:
		return p.unsigned(uint64(v), verb)
	case []byte:
		p.bytes(v, verb, "[]byte")
		return true
	}
	if verb == 'w' && !p.muted {
		if _, ok := operand.(error); !ok || !p.mayWrap {
			return false
		}
		verb = 'v'
	}
	p.other(operand, verb)
	return true
}

func (p *printer) badVerb(operand any, verb rune) {
	muted := p.muted
	p.muted = true
	p.complain(verb, "")
	p.describe(operand)
	p.putByte(')')
	p.muted = muted
}

// byMethod lets an operand format itself, and reports whether it has a method for the verb.
func (p *printer) byMethod(operand any, verb rune) (done bool) {
	if p.muted {
		return false
	}
	method := ""
	if _, ok := operand.(Formatter); ok {
		method = "Format"
	} else if p.has(goSyntax) {
		if _, ok := operand.(GoStringer); ok {
			method = "GoString"
		}
	} else if verb == 'v' || isTextVerb(verb) {
		switch operand.(type) {
		case error:
			method = "Error"
		case Stringer:
			method = "String"
		}
	}
	if method != "" {
		p.callMethod(operand, method, verb)
	}
	return method != ""
}

func (p *printer) callMethod(operand any, method string, verb rune) {
	defer func() {
		if cause := recover(); cause != nil {
			p.reportPanic(operand, method, verb, cause)
		}
	}()
	receiver := abi.Lend(operand)
	switch method {
	case "Format":
		receiver.(Formatter).Format(p, verb)
	case "GoString":
		p.text(receiver.(GoStringer).GoString(), 's')
	case "Error":
		p.text(receiver.(error).Error(), verb)
	default:
		p.text(receiver.(Stringer).String(), verb)
	}
}

func (p *printer) reportPanic(operand any, method string, verb rune, cause any) {
	if isNilPointer(operand) {
		p.text("<nil>", 's')
		return
	}
	if p.recovering {
		panic(cause)
	}
	saved := p.options
	p.options, p.recovering = options{}, true
	p.complain(verb, "PANIC="+method+" method: ")
	p.operand(cause, 'v')
	p.putByte(')')
	p.options, p.recovering = saved, false
}
