// Package plugin is the interface for loading Go code into a running program.
//
// Programs built by tsgo cannot do that, so [Open] always fails. The package lets those that
// use plugins optionally build and run.
package plugin

import "errors"

var errUnsupported = errors.New("plugin: not implemented")

// A Plugin is a loaded plugin.
type Plugin struct{}

// A Symbol is a plugin's function, or a pointer to its variable.
type Symbol any

// Open reports that plugins are not supported.
func Open(path string) (*Plugin, error) { return nil, errUnsupported }

// Lookup reports that plugins are not supported.
func (p *Plugin) Lookup(symName string) (Symbol, error) { return nil, errUnsupported }
