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
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	status := ui.Main(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}
