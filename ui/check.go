package ui

import "github.com/spf13/cobra"

func (c *call) checkCommands() []*cobra.Command { return nil }
