package ui

import (
	"errors"
	"fmt"
	"strconv"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"cathode/examples"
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
