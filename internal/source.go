// Package internal embeds the packages below it that the command compiles into the program that runs a user's
// functions. A file can embed only what lies in or below its own folder.
package internal

import "embed"

// Source has a folder for each of those packages. They keep to the standard library of Go 1.22, and to each other.
//
//go:embed function/*.go halt/*.go layout/*.go number/*.go redirect/*.go redirect/*.s remedy/*.go
var Source embed.FS
