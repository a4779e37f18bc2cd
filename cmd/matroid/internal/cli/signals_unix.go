//go:build unix

package cli

import (
	"os/signal"
	"syscall"
)

// ignoreBrokenPipe makes a closed pipe an error from Write, so that the exit status survives it.
func ignoreBrokenPipe() { signal.Ignore(syscall.SIGPIPE) }
