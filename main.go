// Cathode is a retro BASIC workstation for the terminal.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"cathode/ui"
)

func main() {
	ending := []os.Signal{syscall.SIGTERM, syscall.SIGQUIT}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		ending = append(ending, syscall.SIGHUP)
	}
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) // a closed pipe is then an error, and files are still saved
	ctx, stop := signal.NotifyContext(context.Background(), ending...)
	status := ui.Main(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}
