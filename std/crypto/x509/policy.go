package x509

import (
	"bytes"
	"slices"
)

// anyPolicy is the contents of the identifier 2.5.29.32.0.
const anyPolicy = "\x55\x1d\x20\x00"

// A policyWalk goes down a chain as in RFC 5280, section 6.1. The verdict depends only on the deepest level of
// the RFC's tree, so it keeps just that, and its work is linear.
type policyWalk struct {
	wanted map[string]bool // by the caller; empty for any

	// expected holds the policies that the next certificate may assert. One is true if it descends from a wanted policy.
	expected map[string]bool
	open     bool // anyPolicy has held all the way

	// How many more certificates may do without a policy, map policies, and assert anyPolicy.
	untilExplicit, untilNoMapping, untilNoAny int
}

func (w *policyWalk) wants(policy string) bool {
	return len(w.wanted) == 0 || w.wanted[policy] || w.wanted[anyPolicy]
}

// admit narrows the expected policies to those that c asserts (6.1.3).
func (w *policyWalk) admit(c *Certificate, anyCounts bool) {
	held, assertsAny := map[string]bool{}, false
	for _, id := range c.Policies {
		policy := string(id.contents)
		if wanted, isExpected := w.expected[policy]; isExpected {
			held[policy] = wanted
		} else if policy == anyPolicy {
			assertsAny = anyCounts
		} else if w.open {
			held[policy] = w.wants(policy)
		}
	}
	if assertsAny {
		for policy, wanted := range w.expected {
			held[policy] = wanted
		}
	}
	w.expected, w.open = held, w.open && assertsAny
}

// translate applies c's mappings (6.1.4), and reports whether they are legal.
func (w *policyWalk) translate(c *Certificate) bool {
	mapped := map[string]bool{}
	for _, mapping := range c.PolicyMappings {
		from, to := string(mapping.IssuerDomainPolicy.contents), string(mapping.SubjectDomainPolicy.contents)
		if from == anyPolicy || to == anyPolicy {
			return false
		}
		if wanted, held := w.expected[from]; w.untilNoMapping > 0 && (held || w.open) {
			mapped[to] = mapped[to] || wanted || !held && w.wants(from)
		}
	}
	for _, mapping := range c.PolicyMappings {
		delete(w.expected, string(mapping.IssuerDomainPolicy.contents))
	}
	for policy, wanted := range mapped {
		w.expected[policy] = w.expected[policy] || wanted
	}
	return true
}

// countDown takes a step off a counter, and lowers it to a certificate's limit.
func countDown(counter *int, step, limit int, limitIsZero bool) {
	*counter = max(*counter-step, 0)
	if limit > 0 || limitIsZero {
		*counter = min(*counter, limit)
	}
}

// policiesHold reports whether a chain, from leaf to root, meets the demands for policies that it makes itself.
func policiesHold(chain []*Certificate, wanted []OID) bool {
	if len(chain) == 1 {
		return true
	}
	n := len(chain)
	w := policyWalk{wanted: map[string]bool{}, open: true, untilExplicit: n, untilNoMapping: n, untilNoAny: n}
	for _, id := range wanted {
		w.wanted[string(id.contents)] = true
	}
	for _, c := range slices.Backward(chain[1 : n-1]) {
		selfIssued, step := bytes.Equal(c.RawIssuer, c.RawSubject), 1
		if selfIssued {
			step = 0
		}
		if w.admit(c, w.untilNoAny > 0 || selfIssued); !w.translate(c) {
			return false
		}
		countDown(&w.untilExplicit, step, c.RequireExplicitPolicy, c.RequireExplicitPolicyZero)
		countDown(&w.untilNoMapping, step, c.InhibitPolicyMapping, c.InhibitPolicyMappingZero)
		countDown(&w.untilNoAny, step, c.InhibitAnyPolicy, c.InhibitAnyPolicyZero)
	}
	w.admit(chain[0], w.untilNoAny > 0)
	countDown(&w.untilExplicit, 1, 0, chain[0].RequireExplicitPolicyZero)
	for _, wanted := range w.expected {
		if wanted {
			return true
		}
	}
	return w.open || w.untilExplicit > 0
}
