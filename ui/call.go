package ui

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"cathode/machine/models"
	"cathode/tape/listing"
	"cathode/tape/workspace"
	"cathode/ui/internal/headless"
	"cathode/ui/internal/pace"
	"cathode/ui/internal/terminal"
)

// call is the options of one call of cathode, and how it ended.
type call struct {
	machine    string
	speed      pace.Speed
	graphics   terminal.Graphics
	dir        string
	mute       bool
	seed       uint32
	maxSeconds float64
	outputs    headless.Outputs

	status headless.Status
}

func (c *call) addCommonFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVarP(&c.machine, "machine", "m", "", "the `NAME` of the machine: "+strings.Join(models.Names(), ", ")+" (default the first)")
	flags.Var(&c.speed, "speed", "original, max or a factor (default original in the workstation, else max)")
	flags.Lookup("speed").DefValue = ""
	flags.Var(&c.graphics, "graphics", "how the workstation draws pictures: "+strings.Join(terminal.GraphicsNames(), ", "))
	flags.StringVar(&c.dir, "dir", "", "the `FOLDER` that programs may use (default FILE's, else the current one)")
	flags.BoolVar(&c.mute, "mute", false, "play no sound")
	flags.Uint32Var(&c.seed, "seed", 0, "start RND as RND(-`N`) does, not from the power-on seed")
	for name, choices := range map[string][]string{
		"machine": models.Names(), "speed": {"original", "max"}, "graphics": terminal.GraphicsNames(),
	} {
		// This fails only for a flag that does not exist.
		_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
	}
}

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

// subject is what a command is to work on.
type subject struct {
	model     models.Model
	path      string
	program   *listing.Listing // nil without a FILE
	workspace workspace.Folder
}

func (c *call) subject(args []string) (s subject, err error) {
	if s.model, err = models.Find(c.machine); err != nil {
		return s, err
	}
	if len(args) > 0 {
		s.path = args[0]
		if s.program, err = listing.ReadFile(s.path); err != nil {
			return s, err
		}
		if s.model, err = models.Find(cmp.Or(c.machine, s.program.Machine)); err != nil {
			return s, listing.Describe(s.path, err)
		}
	}
	dir := cmp.Or(c.dir, filepath.Dir(s.path))
	if info, err := os.Stat(dir); err != nil {
		return s, fmt.Errorf("--dir %s: %w", dir, workspace.Cause(err))
	} else if !info.IsDir() {
		return s, fmt.Errorf("--dir %s: not a folder", dir)
	}
	s.workspace = workspace.Folder(dir)
	return s, nil
}

func (c *call) headless(cmd *cobra.Command, args []string) error {
	if cmd.Flags().Changed("max-seconds") && !(c.maxSeconds > 0) {
		return errors.New("--max-seconds must be above 0")
	}
	s, err := c.subject(args)
	if err != nil {
		return err
	}
	const longest = 1e9 // seconds, which a Duration still holds
	c.status, err = headless.Run(cmd.Context(), headless.Job{
		Model: s.model, Program: s.program, Path: s.path, Workspace: s.workspace,
		Speed: c.speed, Seed: c.seed, Mute: c.mute, Outputs: c.outputs,
		Limit: time.Duration(min(c.maxSeconds, longest) * float64(time.Second)),
		Stdin: cmd.InOrStdin(), Stdout: cmd.OutOrStdout(), Stderr: cmd.ErrOrStderr(),
	})
	return err
}
