package cli

import (
	"context"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"example.com/matroidkit/cmd/matroid/internal/table"
)

// largeInput is the size of file from which the collector runs more often.
const largeInput = 8 << 20

// Main sets up the process, runs its command line, and returns the exit status.
func Main() int {
	args := os.Args[1:]
	ignoreBrokenPipe()
	size := inputSize(args)
	preferHugePages(size)
	heedMemoryLimit()
	if size > largeInput && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(50) // the heap is a few large arrays, so collecting is cheap
	}
	return Run(args, System{
		In: os.Stdin, Out: os.Stdout, Err: os.Stderr, Interruptible: endOnSignal, HoldSignals: holdSignals,
	})
}

// inputSize returns the size of the largest file that the arguments name.
func inputSize(args []string) (size int64) {
	for _, arg := range args {
		info, err := os.Stat(arg)
		if err == nil && info.Mode().IsRegular() && info.Size() <= table.MaxBytes {
			size = max(size, info.Size())
		}
	}
	return size
}

func endOnSignal(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the process
	return ctx, stop
}

// holdSignals drops the signals that would end the process. It serves the short life of a draft.
func holdSignals() (release func()) {
	dropped := make(chan os.Signal, 1)
	signal.Notify(dropped, endingSignals...)
	return func() { signal.Stop(dropped) }
}
