package remote

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"time"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/child"
)

// process is one running child.
type process struct {
	cmd      *exec.Cmd
	requests *os.File
	replies  *bufio.Reader
	// stdin is a file whose offset the child shares, which shows whether it was read.
	stdin  *os.File
	output output
	files  []*os.File
	ended  chan struct{}
}

func (p Program) start(ctx context.Context, index int) (_ *process, err error) {
	c := &process{cmd: exec.CommandContext(ctx, p.executable()), ended: make(chan struct{})}
	defer func() {
		if err != nil {
			c.closeFiles()
		}
	}()
	c.stdin, err = os.CreateTemp(p.dir, "stdin")
	if err != nil {
		return nil, err
	}
	c.files = append(c.files, c.stdin)
	_, err = c.stdin.WriteAt([]byte("\n"), 0)
	if err != nil {
		return nil, err
	}
	isolate(c.cmd)
	var ours [3]*os.File
	var descriptors [3]uintptr
	for i, childWrites := range []bool{false, true, false} {
		theirs, mine, err := os.Pipe()
		if err != nil {
			return nil, err
		}
		if childWrites {
			theirs, mine = mine, theirs
		}
		defer theirs.Close()
		ours[i], c.files = mine, append(c.files, mine)
		descriptors[i], err = inherit(c.cmd, theirs)
		if err != nil {
			return nil, err
		}
	}
	c.requests, c.replies = ours[0], bufio.NewReader(ours[1])
	c.cmd.Env = append(os.Environ(), "TMPDIR="+p.dir,
		fmt.Sprintf("%s=%d %d %d %d", child.Variable, descriptors[0], descriptors[1], descriptors[2], index))
	c.cmd.Stdin, c.cmd.Stdout, c.cmd.Stderr = c.stdin, &c.output, &c.output
	c.cmd.WaitDelay = time.Second
	err = c.cmd.Start()
	if err != nil {
		return nil, fmt.Errorf("%w: unset GOOS and GOARCH, and set TMPDIR to a folder where programs may run", err)
	}
	go func() {
		c.cmd.Wait()
		c.cmd.Cancel() // what the function started may still hold the pipes
		close(c.ended)
	}()
	return c, nil
}

// death waits for the child to end, and says how it did.
func (c *process) death() *Fault {
	const crashStatus = 2 // the runtime's
	<-c.ended
	if crash := c.output.crash(); crash != "" && (c.cmd.ProcessState.ExitCode() == crashStatus || !c.cmd.ProcessState.Exited()) {
		return &Fault{Kind: Panic, Cause: fmt.Sprintf("crashed with %.200q", crash), Remedy: "narrow its inputs with --over, or mend it"}
	}
	return &Fault{Kind: Exit, Cause: fmt.Sprintf("ended its process (%v)", c.cmd.ProcessState), Remedy: "narrow its inputs with --over, or have it return an error"}
}

// finish releases a child whose context has been cancelled.
func (c *process) finish() (printed string, readStdin bool) {
	<-c.ended
	defer c.closeFiles()
	offset, _ := c.stdin.Seek(0, io.SeekCurrent)
	return string(c.output.head), offset > 0
}

func (c *process) closeFiles() {
	for _, file := range c.files {
		file.Close()
	}
}
