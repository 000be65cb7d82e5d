// Package child is the fixed part of the program that runs the user's functions. The command links it for the wire
// format and embeds it as source, so it keeps to the standard library of Go 1.22 and the packages of internal.Source.
package child

import "embed"

// Source holds the files that are compiled into every child.
//
//go:embed message.go serve.go wire.go
var Source embed.FS
