// Package child is the fixed part of the program that runs the user's functions. The command links it for the wire
// format and embeds it as source, so wire.go and serve.go may import the standard library only.
package child

import "embed"

// Source holds the files that are compiled into every child.
//
//go:embed wire.go serve.go
var Source embed.FS
