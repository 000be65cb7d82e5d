package remote

import (
	"os"
	"os/exec"
	"syscall"
)

// isolate keeps Ctrl-C from the command, which would otherwise seem to have exited by itself.
func isolate(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// inherit passes a file to an isolated command, and returns the handle it has there.
func inherit(cmd *exec.Cmd, file *os.File) (uintptr, error) {
	handle := syscall.Handle(file.Fd())
	cmd.SysProcAttr.AdditionalInheritedHandles = append(cmd.SysProcAttr.AdditionalInheritedHandles, handle)
	return uintptr(handle), syscall.SetHandleInformation(handle, syscall.HANDLE_FLAG_INHERIT, syscall.HANDLE_FLAG_INHERIT)
}
