// Package bytealg has the searches and comparisons of bytes that are worth writing in assembly.
package bytealg
