package ui

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"cathode/tape/listing"
	"cathode/tape/workspace"
	"cathode/ui/internal/check"
	"cathode/ui/internal/headless"
	"cathode/ui/internal/renumber"
	"cathode/ui/internal/tapes"
)

func (c *call) checkCommands() []*cobra.Command {
	return []*cobra.Command{c.checkCommand(), c.renumberCommand()}
}

// addMachineFlag takes the common flags, so that a script can give the same to every command, and shows the one that counts.
func (c *call) addMachineFlag(cmd *cobra.Command) {
	c.addCommonFlags(cmd)
	for name := range strings.FieldsSeq("speed graphics dir mute seed clock tape tape-speed") {
		_ = cmd.Flags().MarkHidden(name) // this fails only for a flag that does not exist
	}
}

func (c *call) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Find the mistakes in programs, without running them",
		Long: "Find the mistakes in programs, without running them, and print each as FILE:LINE:COLUMN: text.\n\n" +
			"Exit status: 0 no error, though there may be warnings, 1 an error that would stop a program,\n" +
			"2 a wrong call or an unreadable file.",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("check needs a FILE, as in: cathode check game.bas")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			call, err := c.subject(cmd, nil) // what is wrong with that is said once
			if err != nil {
				return err
			}
			call.deck.Close()
			for _, path := range args {
				if err := c.check(cmd, path); err != nil {
					say(cmd.ErrOrStderr(), "cathode: "+err.Error())
					c.status = headless.WrongCall
				}
			}
			return nil
		},
	}
	c.addMachineFlag(cmd)
	return cmd
}

func (c *call) check(cmd *cobra.Command, path string) error {
	s, err := c.subject(cmd, []string{path})
	if err != nil {
		return err
	}
	defer s.deck.Close()
	report, err := check.Program(s.model, s.program)
	if err != nil {
		return listing.Describe(path, err)
	}
	sayNotes(cmd, path, slices.Concat(s.program.Notes, report.Notes))
	for _, finding := range report.Findings {
		if say(cmd.OutOrStdout(), path+":"+finding.String()); finding.Stops {
			c.status = max(c.status, headless.BASICError)
		}
	}
	return nil
}

func say(to io.Writer, line string) { fmt.Fprintln(to, headless.Printable(line)) }

func sayNotes(cmd *cobra.Command, path string, notes []listing.Problem) {
	for _, note := range notes {
		say(cmd.ErrOrStderr(), listing.Describe(path, &note).Error())
	}
}

func (c *call) renumberCommand() *cobra.Command {
	options, inPlace := renumber.Usual(), false
	cmd := &cobra.Command{
		Use:   "renumber FILE",
		Short: "Give a program's lines new numbers, and have its jumps follow",
		Long: "Give a program's lines new numbers, and have its jumps follow. The rest of the file stays as it is.\n\n" +
			"Exit status: 0 done, 1 it cannot be done and nothing has changed, 2 a wrong call or an unreadable file.",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("renumber needs one FILE, as in: cathode renumber -w game.bas")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if !cmd.Flags().Changed("start") && cmd.Flags().Changed("from") {
				options.Start = options.From
			}
			if err := options.Validate(); err != nil {
				return err
			}
			return c.renumber(cmd, args[0], options, inPlace)
		},
	}
	c.addMachineFlag(cmd)
	flags := cmd.Flags()
	flags.IntVar(&options.Start, "start", options.Start, "the first new number, `N`; with --from, that unless it is given")
	flags.IntVar(&options.Step, "step", options.Step, "go up by `N` from each line to the next")
	flags.IntVar(&options.From, "from", options.From, "leave the lines below `LINE` as they are")
	flags.IntVar(&options.To, "to", options.To, "leave the lines above `LINE` as they are")
	flags.Lookup("to").DefValue = "0" // so that the help shows none
	flags.BoolVarP(&inPlace, "write", "w", false, "replace FILE, and print nothing")
	return cmd
}

func (c *call) renumber(cmd *cobra.Command, path string, options renumber.Options, inPlace bool) error {
	s, err := c.subject(cmd, []string{path})
	if err != nil {
		return err
	}
	defer s.deck.Close()
	if inPlace && tapes.Is(path) {
		return fmt.Errorf("%s: -w cannot change a tape; take the program off it with cathode convert", path)
	}
	if _, err := s.model.Relist(s.program); err != nil {
		return listing.Describe(path, err)
	}
	out, err := renumber.File(s.model, s.program, options)
	if err != nil {
		if _, placed := errors.AsType[*renumber.Remark](err); placed {
			err = fmt.Errorf("%s:%w", path, err)
		} else {
			err = listing.Describe(path, err)
		}
		say(cmd.ErrOrStderr(), "cathode: "+err.Error()+"; nothing has changed")
		c.status = headless.BASICError
		return nil
	}
	sayNotes(cmd, path, slices.Concat(s.program.Notes, out.Notes))
	for _, w := range out.Warnings {
		say(cmd.ErrOrStderr(), fmt.Sprintf("%s:%d:%d: warning: line %d: %s", path, w.Row, w.Column, w.Line, w.Text))
	}
	if !inPlace {
		_, err = listingOutput(cmd).Write(out.Text)
	} else if out.Changed {
		if err = workspace.WriteFile(path, out.File); err != nil {
			err = listing.Describe(path, workspace.Cause(err))
		}
	}
	return err
}
