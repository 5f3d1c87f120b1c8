package ui

import (
	"errors"
	"fmt"
	"os"
	"os/signal"

	"github.com/spf13/cobra"

	"cathode/ui/internal/headless"
	"cathode/ui/internal/tapes"
)

func (c *call) addOutputFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&c.outputs.Screen, "screen", "", "write the text screen at exit to `PATH`")
	flags.StringVar(&c.outputs.PNG, "png", "", "write a picture of the screen at exit to `PATH`")
	flags.StringVar(&c.outputs.WAV, "wav", "", "write the sound to `PATH`")
	flags.StringVar(&c.outputs.Printer, "printer", "", "write what the printer is sent to `PATH`")
	flags.StringVar(&c.outputs.Stats, "stats", "", "write the emulated seconds as JSON to `PATH`")
	flags.Var(&c.outputs.Dumps, "dump", "write memory at exit (hexadecimal, inclusive; may be repeated)")
	flags.Float64Var(&c.maxSeconds, "max-seconds", 0, "stop after `N` emulated seconds")
}

func (c *call) headless(cmd *cobra.Command, args []string) error {
	if cmd.Flags().Changed("max-seconds") && !(c.maxSeconds > 0) {
		return errors.New("--max-seconds must be above 0")
	}
	s, err := c.subject(cmd, args)
	if err != nil {
		return err
	}
	defer s.deck.Close()
	if c.tape != "" && tapes.Same(c.tape, c.outputs.WAV) {
		return fmt.Errorf("--wav would record over the tape %s; give it another name", c.tape)
	}
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt)
	defer stop()
	c.status, err = headless.Run(ctx, headless.Job{
		Model: s.model, Program: s.program, Path: s.path, Workspace: s.workspace, Deck: s.deck,
		Speed: c.speed, Seed: c.seed, Clock: c.clock, Mute: c.mute, Outputs: c.outputs,
		Limit: headless.Seconds(c.maxSeconds),
		Stdin: cmd.InOrStdin(), Stdout: cmd.OutOrStdout(), Stderr: cmd.ErrOrStderr(),
	})
	return err
}
