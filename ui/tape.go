package ui

import "github.com/spf13/cobra"

func (c *call) tapeCommands() []*cobra.Command { return nil }
