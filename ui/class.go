package ui

import "github.com/spf13/cobra"

func (c *call) classCommands() []*cobra.Command { return nil }
