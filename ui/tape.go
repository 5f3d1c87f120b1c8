package ui

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"cathode/tape/cassette"
	"cathode/ui/internal/headless"
	"cathode/ui/internal/settings"
	"cathode/ui/internal/tapes"
)

func (c *call) tapeCommands() []*cobra.Command {
	return []*cobra.Command{c.tapeCommand(), c.convertCommand()}
}

func (c *call) addTapeFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&c.tape, "tape", "", "the `FILE` that is the cassette in the deck; a new one is made at the first save")
	flags.Func("tape-speed", "`instant` (the default), or original to wait for the tape and hear it", func(text string) error {
		trueSpeed, err := settings.ParseTapeSpeed(text)
		c.trueSpeed = &trueSpeed
		return err
	})
}

// deck gives the deck that the flags ask for, which is empty without --tape.
func (c *call) deck(usual settings.Settings) (*cassette.Deck, error) {
	deck := &cassette.Deck{TrueSpeed: *cmp.Or(c.trueSpeed, &usual.TrueTapeSpeed)}
	if c.tape == "" {
		return deck, nil
	}
	if err := tapes.Insert(deck, c.tape); err != nil {
		return nil, fmt.Errorf("--tape %w", err)
	}
	return deck, nil
}

func (c *call) tapeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "tape FILE...",
		Short: "List what is on a cassette or a paper tape",
		Long: "List what is on a cassette (WAV, TZX, a Sorcerer's byte image or a .p file), a paper tape or a hex tape.\n\n" +
			"Exit status: 0 all is sound, 1 a record is damaged or there is none, 2 the file is no tape.",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("tape needs a FILE, as in: cathode tape games.wav")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) (failures error) {
			for _, path := range args {
				sound, err := tapes.List(cmd.OutOrStdout(), path)
				if failures = errors.Join(failures, err); !sound {
					c.status = headless.BASICError
				}
			}
			return failures
		},
	}
	c.addMachineFlag(cmd)
	_ = cmd.Flags().MarkHidden("machine") // every machine's records are listed
	return cmd
}

func (c *call) convertCommand() *cobra.Command {
	var job tapes.Conversion
	cmd := &cobra.Command{
		Use:   "convert IN OUT",
		Short: "Turn a listing, a tokenized program or a tape into another of those",
		Long: "Turn a listing, a tokenized program or a tape into another of those.\n\n" +
			"IN is known by its content, and OUT by its extension:\n" + tapes.Extensions +
			"\nExit status: 0 done, 1 only part of a damaged record was salvaged, 2 nothing was written.",
		Example: "  cathode convert game.bas game.wav\n  cathode convert side-a.wav chess.bas --record CHESS",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 2 {
				return errors.New("convert needs IN and OUT, as in: cathode convert game.bas game.wav")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			usual, err := loadSettings()
			if err != nil {
				return err
			}
			job.In, job.Out, job.Stdout = args[0], args[1], listingOutput(cmd)
			job.Machine, job.UsualMachine = c.machine, usual.Machine
			job.Tell = func(note string) { fmt.Fprintln(cmd.ErrOrStderr(), headless.Printable(note)) }
			salvaged, err := job.Do()
			if salvaged {
				c.status = headless.BASICError
			}
			return err
		},
	}
	c.addMachineFlag(cmd)
	flags := cmd.Flags()
	flags.StringVar(&job.Record, "record", "", "the `NUMBER` or name of the record to take from a tape")
	flags.StringVar(&job.Name, "name", "", "the `NAME` to give the program on a tape (default IN's)")
	flags.IntVar(&job.Baud, "baud", 0, "1200 or 300, for a Sorcerer's recording")
	flags.BoolVar(&job.Append, "append", false, "add to the tape OUT")
	flags.BoolVarP(&job.Force, "force", "f", false, "replace the tape OUT, or any file with what is salvaged")
	flags.Func("address", "take IN for plain memory that belongs at the hexadecimal `ADDRESS`", func(text string) error {
		address, err := strconv.ParseUint(strings.TrimPrefix(strings.TrimPrefix(text, "$"), "0x"), 16, 16)
		if err != nil {
			return errors.New("an address is hexadecimal, from 0 to FFFF")
		}
		job.Address = new(uint16(address))
		return nil
	})
	return cmd
}
