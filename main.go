// Cathode is a retro BASIC workstation for the terminal.
package main

import (
	"context"
	"os"

	"cathode/ui"
)

func main() {
	os.Exit(ui.Main(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
