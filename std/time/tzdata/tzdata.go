// Package tzdata builds the time zone database into a program that imports it, for
// [time.LoadLocation] to use where the system has none. It adds about 130 KB.
// On Windows, which never has one, a program that calls LoadLocation gets it in any case.
package tzdata

import (
	"internal/zonedata"
	_ "time"
	_ "unsafe" // for go:linkname
)

//go:linkname setEmbeddedZone time.setEmbeddedZone
func setEmbeddedZone(find func(name string) []byte)

func init() { setEmbeddedZone(zonedata.Compile) }
