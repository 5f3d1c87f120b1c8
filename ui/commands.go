package ui

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"cathode/examples"
	"cathode/sound/device"
	"cathode/ui/internal/terminal"
)

func examplesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "examples [NAME]",
		Short: "List the built-in programs, or print one",
		Args:  cobra.MaximumNArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) (names []string, _ cobra.ShellCompDirective) {
			for _, e := range examples.All() {
				names = append(names, e.Name)
			}
			return names, cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				e, found := examples.Find(args[0])
				if !found {
					return errors.New("there is no example " + strconv.Quote(args[0]) + `; "cathode examples" lists them`)
				}
				_, err := fmt.Fprint(cmd.OutOrStdout(), e.Text)
				return err
			}
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			for _, e := range examples.All() {
				fmt.Fprintf(table, "%s\t%s\t%s\n", e.Name, e.Machine, e.Summary)
			}
			return table.Flush()
		},
	}
}

func doctorCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "doctor",
		Short: "Say what this terminal and sound system can do, and what to try",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			r := terminal.Examine()
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			row := func(name, found string) { fmt.Fprintf(table, "%s\t%s\n", name, found) }
			yes := map[bool]string{true: "yes", false: "no"}
			row("TERM", strconv.Quote(r.Term))
			row("Terminal", yes[r.Terminal])
			row("tmux", yes[r.Tmux])
			if r.Terminal {
				row("Size", fmt.Sprintf("%dx%d", r.Columns, r.Rows))
				row("Colours", strconv.Itoa(r.Colours))
				row("UTF-8", yes[r.UTF8])
				row("Sixel", yes[r.Sixel])
				if r.Cell.X > 0 {
					row("Cell", fmt.Sprintf("%dx%d pixels", r.Cell.X, r.Cell.Y))
				}
				row("Graphics", r.Graphics)
			}
			if backend, err := device.Check(); err == nil {
				row("Sound", backend)
			} else {
				row("Sound", "none")
				r.Advice = append(r.Advice, err.Error())
			}
			if len(r.Advice) > 0 {
				fmt.Fprintf(table, "\n%s\n", strings.Join(r.Advice, "\n\n"))
			}
			return table.Flush()
		},
	}
}
