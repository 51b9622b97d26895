package http

import (
	"errors"
	"fmt"
	"net/url"
	"sync"
)

// A CrossOriginProtection refuses requests that a browser makes on behalf of another site (cross-site request
// forgery). It goes by the Sec-Fetch-Site field, or else compares Origin with Host.
//
// It lets through GET, HEAD and OPTIONS, which must therefore change nothing, and requests with neither field.
// Its zero value is ready, and its methods may be called while it serves.
type CrossOriginProtection struct {
	exempt ServeMux

	mu      sync.RWMutex
	trusted map[string]bool
	deny    Handler
}

// NewCrossOriginProtection returns a protection without exceptions.
func NewCrossOriginProtection() *CrossOriginProtection { return new(CrossOriginProtection) }

// AddTrustedOrigin lets through the requests whose Origin is exactly origin, a "scheme://host[:port]".
func (c *CrossOriginProtection) AddTrustedOrigin(origin string) error {
	switch u, err := url.Parse(origin); {
	case err != nil:
		return fmt.Errorf("invalid origin %q: %w", origin, err)
	case u.Scheme == "" || u.Host == "":
		return fmt.Errorf("invalid origin %q: scheme and host are required", origin)
	case u.Path+u.RawQuery+u.Fragment != "":
		return fmt.Errorf("invalid origin %q: path, query, and fragment are not allowed", origin)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.trusted == nil {
		c.trusted = map[string]bool{}
	}
	c.trusted[origin] = true
	return nil
}

// AddInsecureBypassPattern lets through the requests that match a [ServeMux] pattern without a redirect.
// It panics as [ServeMux.Handle] does.
func (c *CrossOriginProtection) AddInsecureBypassPattern(pattern string) {
	c.exempt.register(pattern, NotFoundHandler())
}

// SetDenyHandler sets what answers refused requests. With nil the answer is status 403.
func (c *CrossOriginProtection) SetDenyHandler(h Handler) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.deny = h
}

// Check returns an error if req is to be refused.
func (c *CrossOriginProtection) Check(req *Request) error {
	if req.Method == MethodGet || req.Method == MethodHead || req.Method == MethodOptions {
		return nil
	}
	site, origin := req.Header.first("Sec-Fetch-Site"), req.Header.first("Origin")
	switch {
	case site == "same-origin" || site == "none":
	case site == "" && (origin == "" || isOriginOf(origin, req.Host)):
	case c.trusts(origin) || c.exempt.find(req).pattern != nil:
	case site != "":
		return errors.New("cross-origin request detected from Sec-Fetch-Site header")
	default:
		return errors.New("cross-origin request detected, and/or browser is out of date: " +
			"Sec-Fetch-Site is missing, and Origin does not match Host")
	}
	return nil
}

func isOriginOf(origin, host string) bool {
	u, err := url.Parse(origin)
	return err == nil && u.Host != "" && u.Host == host
}

func (c *CrossOriginProtection) trusts(origin string) bool {
	c.mu.RLock()
	defer c.mu.RUnlock()
	return c.trusted[origin]
}

// Handler returns a handler that calls h for the requests that pass [CrossOriginProtection.Check].
func (c *CrossOriginProtection) Handler(h Handler) Handler {
	return HandlerFunc(func(w ResponseWriter, r *Request) {
		err := c.Check(r)
		if err == nil {
			h.ServeHTTP(w, r)
			return
		}
		c.mu.RLock()
		deny := c.deny
		c.mu.RUnlock()
		if deny != nil {
			deny.ServeHTTP(w, r)
		} else {
			Error(w, err.Error(), StatusForbidden)
		}
	})
}
