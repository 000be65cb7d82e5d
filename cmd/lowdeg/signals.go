//go:build !js

package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

func catchSignals() (context.Context, context.CancelFunc) {
	// A closed pipe is caught too, or `lowdeg scan | head` would leave temporary files.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	return signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
}
