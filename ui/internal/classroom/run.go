package classroom

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"cathode/machine/models"
	"cathode/tape/listing"
	"cathode/ui/internal/headless"
	"cathode/ui/internal/pace"
)

// runOptions are those of cathode run that name no path.
type runOptions struct {
	machine    string
	speed      pace.Speed
	seed       uint32
	maxSeconds float64
}

func (se *session) runCommands(status *headless.Status) []*cobra.Command {
	commands := []*cobra.Command{
		{Use: "run [NAME]", Short: "Run one of your programs, or the one on standard input, whose keys may follow a line RUN", Args: takes(0, 1)},
		{Use: "repl", Short: "Give the machine's prompt until the input ends", Args: takes(0, 0)},
	}
	var o runOptions
	for _, cmd := range commands {
		flags := cmd.Flags()
		flags.StringVarP(&o.machine, "machine", "m", "", "the `NAME` of the machine: "+strings.Join(models.Names(), ", "))
		flags.Var(&o.speed, "speed", "original, max or a factor")
		flags.Uint32Var(&o.seed, "seed", 0, "start RND as RND(-`N`) does")
		flags.Float64Var(&o.maxSeconds, "max-seconds", 0, "stop after `N` emulated seconds")
		flags.Bool("mute", false, "changes nothing, since the server plays no sound")
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("max-seconds") && !(o.maxSeconds > 0) {
				return errors.New("--max-seconds must be above 0")
			}
			job, err := se.jobFor(o, cmd.Name() == "run", strings.Join(args, ""))
			if err == nil {
				*status, err = se.run(cmd.Context(), job)
			}
			if *status == headless.OutOfKeys && job.Path == standardInput {
				se.say("the program wanted more keys; after the program, send a line RUN and then the keys")
			}
			return err
		}
	}
	return commands
}

func (se *session) jobFor(o runOptions, withProgram bool, name string) (job headless.Job, err error) {
	input := bufio.NewReader(se)
	job = headless.Job{
		Workspace: se.server.workspace(se.person.Login), Speed: o.speed, Seed: o.seed, Mute: true,
		Limit: headless.Seconds(o.maxSeconds), Raw: se.tty != nil, Gate: se.server.gate, Stdin: input,
	}
	if job.Model, err = se.server.model(o.machine); err != nil || !withProgram {
		return job, err
	}
	if job.Path, job.Program, err = se.readProgram(name, input); err == nil {
		job.Model, err = se.server.model(cmp.Or(o.machine, job.Program.Machine))
	}
	if err != nil {
		return job, listing.Describe(job.Path, err)
	}
	return job, nil
}

func (s *Server) model(name string) (models.Model, error) {
	if name == "" {
		return s.config.Model, nil
	}
	return models.Find(name)
}

func (se *session) readProgram(name string, input *bufio.Reader) (path string, program *listing.Listing, err error) {
	if name != "" && name != "-" {
		program, err = se.shelf().readProgram(name)
		return name, program, err
	}
	if se.tty != nil {
		return "run", nil, errors.New("on a terminal it needs the NAME of a program")
	}
	defer se.expect("waiting for a program: type its lines and then RUN, or send it as in: run < game.bas")()
	text, err := readThroughRun(input)
	if err == nil {
		program, err = listing.Read(bytes.NewReader(text))
	}
	return standardInput, program, err
}

const standardInput = "stdin"

// readThroughRun leaves what follows a program's closing RUN to be its keys, as it would be at the machine.
func readThroughRun(input *bufio.Reader) (text []byte, err error) {
	for start, begun := 0, false; err == nil && len(text) <= listing.MaxSize; {
		var part []byte
		part, err = input.ReadSlice('\n')
		text = append(text, part...)
		if errors.Is(err, bufio.ErrBufferFull) {
			err = nil
			continue
		}
		line := bytes.TrimSpace(bytes.TrimPrefix(text[start:], []byte("\uFEFF")))
		if begun && bytes.EqualFold(line, []byte("RUN")) {
			break
		}
		start, begun = len(text), begun || len(line) > 0 && '0' <= line[0] && line[0] <= '9'
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return text, err
}
