// Package syslog sends messages to a system log, on this machine or over UDP or TCP. On Windows it is empty.
package syslog
