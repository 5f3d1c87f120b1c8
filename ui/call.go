package ui

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"cathode/machine/models"
	"cathode/tape/cassette"
	"cathode/tape/listing"
	"cathode/tape/workspace"
	"cathode/ui/internal/headless"
	"cathode/ui/internal/pace"
	"cathode/ui/internal/settings"
	"cathode/ui/internal/tapes"
	"cathode/ui/internal/terminal"
)

// call is the options of one call of cathode, and how it ended.
type call struct {
	machine    string
	speed      pace.Speed
	graphics   terminal.Graphics
	dir        string
	tape       string
	trueSpeed  *bool // nil leaves it to the settings
	mute       bool
	seed       uint32
	clock      *time.Time
	maxSeconds float64
	outputs    headless.Outputs

	run, watch, clean bool
	keymap            string

	status headless.Status
}

func (c *call) addCommonFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVarP(&c.machine, "machine", "m", "", "the `NAME` of the machine: "+strings.Replace(strings.Join(models.Names(), ", "), ",", " (the default),", 1))
	flags.Var(&c.speed, "speed", "original, max or a factor (default original in the workstation, else max)")
	flags.Lookup("speed").DefValue = ""
	flags.Var(&c.graphics, "graphics", "how the workstation draws pictures: "+strings.Join(terminal.GraphicsNames(), ", "))
	flags.StringVar(&c.dir, "dir", "", "the `FOLDER` that programs may use (default FILE's, else the current one)")
	flags.BoolVar(&c.mute, "mute", false, "play no sound")
	flags.Uint32Var(&c.seed, "seed", 0, "start RND as RND(-`N`) does, not from the power-on seed")
	flags.Func("clock", "fix the Wizard's date and time at `YYYY-MM-DDTHH:MM`", c.setClock)
	c.addTapeFlags(cmd)
	for name, choices := range map[string][]string{
		"machine": models.Names(), "speed": {"original", "max"}, "graphics": terminal.GraphicsNames(),
		"tape-speed": {"instant", "original"},
	} {
		// This fails only for a flag that does not exist.
		_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
	}
}

func (c *call) setClock(text string) error {
	const layout = "2006-01-02T15:04"
	clock, err := time.Parse(layout, text)
	if err != nil || len(text) != len(layout) {
		return errors.New("a clock is a date and time such as 2001-02-03T04:05")
	}
	c.clock = &clock
	return nil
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

// loadSettings takes an account with no configuration folder to have no settings.
func loadSettings() (settings.Settings, error) {
	folder, err := settings.Folder()
	if err != nil {
		return settings.Settings{}, nil //nolint:nilerr // see above
	}
	return settings.Load(folder)
}

// subject is what a command is to work on.
type subject struct {
	model     models.Model
	path      string
	program   *listing.Listing // nil without a FILE
	workspace workspace.Folder
	deck      *cassette.Deck
	settings  settings.Settings
}

// subject takes what the flags leave open from the file, and then from the settings.
func (c *call) subject(cmd *cobra.Command, args []string) (s subject, err error) {
	if s.settings, err = loadSettings(); err != nil {
		return s, err
	}
	usual := s.settings
	if !cmd.Flags().Changed("mute") {
		c.mute = usual.Mute
	}
	if !cmd.Flags().Changed("seed") {
		c.seed = usual.Seed
	}
	if s.model, err = models.Find(cmp.Or(c.machine, usual.Machine)); err != nil {
		return s, err
	}
	if s.deck, err = c.deck(usual); err != nil {
		return s, err
	}
	if len(args) > 0 {
		s.path = args[0]
		if s.program, err = c.readProgram(cmd, s.deck, s.path); err != nil {
			return s, err
		}
	}
	if s.model, err = c.chooseModel(s); err != nil {
		return s, err
	}
	dir := cmp.Or(c.dir, usual.Dir, filepath.Dir(s.path))
	if info, err := os.Stat(dir); err != nil {
		return s, fmt.Errorf("--dir %s: %w", dir, workspace.Cause(err))
	} else if !info.IsDir() {
		return s, fmt.Errorf("--dir %s: not a folder", dir)
	}
	s.workspace = workspace.At(dir)
	return s, nil
}

// readProgram gives nil for a tape with no program, if there is a prompt to use that from.
func (c *call) readProgram(cmd *cobra.Command, deck *cassette.Deck, path string) (*listing.Listing, error) {
	if !tapes.Is(path) {
		return listing.ReadFile(path)
	}
	if c.watch {
		return nil, fmt.Errorf("--watch is for a listing, and %s is a tape", path)
	}
	program, err := tapes.Open(deck, path, c.machine)
	if errors.Is(err, tapes.ErrNoProgram) && !cmd.HasParent() && !c.run && headless.FromTerminal(cmd.InOrStdin()) {
		return nil, nil
	}
	return program, err
}

// chooseModel asks -m, the program, the tape and the settings, in that order.
func (c *call) chooseModel(s subject) (model models.Model, err error) {
	name := c.machine
	if name == "" && s.program != nil {
		name = s.program.Machine
	}
	if name == "" {
		if name, err = tapes.MachineFor(s.deck, s.settings.Machine, s.program != nil); err != nil {
			return model, err
		}
	}
	if model, err = models.Find(name); err != nil {
		return model, listing.Describe(s.path, err)
	}
	return model, nil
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
	const longest = 1e9 // seconds, which a Duration still holds
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt)
	defer stop()
	c.status, err = headless.Run(ctx, headless.Job{
		Model: s.model, Program: s.program, Path: s.path, Workspace: s.workspace, Deck: s.deck,
		Speed: c.speed, Seed: c.seed, Clock: c.clock, Mute: c.mute, Outputs: c.outputs,
		Limit: time.Duration(min(c.maxSeconds, longest) * float64(time.Second)),
		Stdin: cmd.InOrStdin(), Stdout: cmd.OutOrStdout(), Stderr: cmd.ErrOrStderr(),
	})
	return err
}
