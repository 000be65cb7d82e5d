package main

import "context"

// catchSignals has none to catch in a browser.
func catchSignals() (context.Context, context.CancelFunc) {
	return context.WithCancel(context.Background())
}
