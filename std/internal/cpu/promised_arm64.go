//go:build !darwin

package cpu

// promised are the features that the system's presence implies.
const promised = 0
