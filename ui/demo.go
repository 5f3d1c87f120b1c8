package ui

import "github.com/spf13/cobra"

func (c *call) demoCommands() []*cobra.Command { return nil }
