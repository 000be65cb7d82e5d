//go:build !unix && !windows

package remote

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
)

func isolate(*exec.Cmd) {}

func inherit(*exec.Cmd, *os.File) (uintptr, error) {
	return 0, fmt.Errorf("the command cannot start a child process on %s: run it on Linux, macOS or Windows, or use the library in a test", runtime.GOOS)
}
