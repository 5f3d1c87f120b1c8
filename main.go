// Cathode is a retro BASIC workstation for the terminal.
package main

import (
	"os"

	"cathode/ui"
)

func main() { os.Exit(ui.Process()) }
