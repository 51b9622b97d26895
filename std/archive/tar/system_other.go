//go:build !unix

package tar

// addSystemDetails adds nothing where files have no Unix owners.
func (h *Header) addSystemDetails(sys any, lookUpNames bool) {}
