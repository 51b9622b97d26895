package http

// The request methods of RFC 9110 and RFC 5789.
const (
	MethodConnect = "CONNECT"
	MethodDelete  = "DELETE"
	MethodGet     = "GET"
	MethodHead    = "HEAD"
	MethodOptions = "OPTIONS"
	MethodPatch   = "PATCH"
	MethodPost    = "POST"
	MethodPut     = "PUT"
	MethodTrace   = "TRACE"
)

// The status codes in the registry of IANA.
const (
	StatusContinue           = 100
	StatusSwitchingProtocols = 101
	StatusProcessing         = 102
	StatusEarlyHints         = 103

	StatusOK                   = 200
	StatusCreated              = 201
	StatusAccepted             = 202
	StatusNonAuthoritativeInfo = 203
	StatusNoContent            = 204
	StatusResetContent         = 205
	StatusPartialContent       = 206
	StatusMultiStatus          = 207
	StatusAlreadyReported      = 208
	StatusIMUsed               = 226

	StatusMultipleChoices   = 300
	StatusMovedPermanently  = 301
	StatusFound             = 302
	StatusSeeOther          = 303
	StatusNotModified       = 304
	StatusUseProxy          = 305
	StatusTemporaryRedirect = 307
	StatusPermanentRedirect = 308

	StatusBadRequest                   = 400
	StatusUnauthorized                 = 401
	StatusPaymentRequired              = 402
	StatusForbidden                    = 403
	StatusNotFound                     = 404
	StatusMethodNotAllowed             = 405
	StatusNotAcceptable                = 406
	StatusProxyAuthRequired            = 407
	StatusRequestTimeout               = 408
	StatusConflict                     = 409
	StatusGone                         = 410
	StatusLengthRequired               = 411
	StatusPreconditionFailed           = 412
	StatusRequestEntityTooLarge        = 413
	StatusRequestURITooLong            = 414
	StatusUnsupportedMediaType         = 415
	StatusRequestedRangeNotSatisfiable = 416
	StatusExpectationFailed            = 417
	StatusTeapot                       = 418
	StatusMisdirectedRequest           = 421
	StatusUnprocessableEntity          = 422
	StatusLocked                       = 423
	StatusFailedDependency             = 424
	StatusTooEarly                     = 425
	StatusUpgradeRequired              = 426
	StatusPreconditionRequired         = 428
	StatusTooManyRequests              = 429
	StatusRequestHeaderFieldsTooLarge  = 431
	StatusUnavailableForLegalReasons   = 451

	StatusInternalServerError           = 500
	StatusNotImplemented                = 501
	StatusBadGateway                    = 502
	StatusServiceUnavailable            = 503
	StatusGatewayTimeout                = 504
	StatusHTTPVersionNotSupported       = 505
	StatusVariantAlsoNegotiates         = 506
	StatusInsufficientStorage           = 507
	StatusLoopDetected                  = 508
	StatusNotExtended                   = 510
	StatusNetworkAuthenticationRequired = 511
)

var reasons = [...][]string{
	1: {
		0: "Continue",
		1: "Switching Protocols",
		2: "Processing",
		3: "Early Hints",
	},
	2: {
		0:  "OK",
		1:  "Created",
		2:  "Accepted",
		3:  "Non-Authoritative Information",
		4:  "No Content",
		5:  "Reset Content",
		6:  "Partial Content",
		7:  "Multi-Status",
		8:  "Already Reported",
		26: "IM Used",
	},
	3: {
		0: "Multiple Choices",
		1: "Moved Permanently",
		2: "Found",
		3: "See Other",
		4: "Not Modified",
		5: "Use Proxy",
		7: "Temporary Redirect",
		8: "Permanent Redirect",
	},
	4: {
		0:  "Bad Request",
		1:  "Unauthorized",
		2:  "Payment Required",
		3:  "Forbidden",
		4:  "Not Found",
		5:  "Method Not Allowed",
		6:  "Not Acceptable",
		7:  "Proxy Authentication Required",
		8:  "Request Timeout",
		9:  "Conflict",
		10: "Gone",
		11: "Length Required",
		12: "Precondition Failed",
		13: "Request Entity Too Large",
		14: "Request URI Too Long",
		15: "Unsupported Media Type",
		16: "Requested Range Not Satisfiable",
		17: "Expectation Failed",
		18: "I'm a teapot",
		21: "Misdirected Request",
		22: "Unprocessable Entity",
		23: "Locked",
		24: "Failed Dependency",
		25: "Too Early",
		26: "Upgrade Required",
		28: "Precondition Required",
		29: "Too Many Requests",
		31: "Request Header Fields Too Large",
		51: "Unavailable For Legal Reasons",
	},
	5: {
		0:  "Internal Server Error",
		1:  "Not Implemented",
		2:  "Bad Gateway",
		3:  "Service Unavailable",
		4:  "Gateway Timeout",
		5:  "HTTP Version Not Supported",
		6:  "Variant Also Negotiates",
		7:  "Insufficient Storage",
		8:  "Loop Detected",
		10: "Not Extended",
		11: "Network Authentication Required",
	},
}

// StatusText returns the reason phrase of a status code, such as "Not Found", or "" if it knows none.
func StatusText(code int) string {
	if class := code / 100; code >= 0 && class < len(reasons) && code%100 < len(reasons[class]) {
		return reasons[class][code%100]
	}
	return ""
}

// statusHasBody reports whether a response with this status can have content.
func statusHasBody(code int) bool {
	return code/100 != 1 && code != StatusNoContent && code != StatusNotModified
}
