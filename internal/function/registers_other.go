//go:build !arm64

package function

const moreRegisters = 0
