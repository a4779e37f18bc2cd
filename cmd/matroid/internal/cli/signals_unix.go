//go:build unix

package cli

import (
	"os"
	"os/signal"
	"syscall"
)

var endingSignals = []os.Signal{syscall.SIGHUP, syscall.SIGINT, syscall.SIGQUIT, syscall.SIGTERM}

// ignoreBrokenPipe makes a closed pipe an error from Write, so that the exit status survives it.
func ignoreBrokenPipe() { signal.Ignore(syscall.SIGPIPE) }
