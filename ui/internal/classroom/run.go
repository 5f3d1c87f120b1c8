package classroom

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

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
		{Use: "run [NAME]", Short: "Run one of your programs, or the one on standard input", Args: takes(0, 1)},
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
			return err
		}
	}
	return commands
}

func (se *session) jobFor(o runOptions, withProgram bool, name string) (job headless.Job, err error) {
	job = headless.Job{
		Workspace: se.server.workspace(se.person.Login), Speed: o.speed, Seed: o.seed, Mute: true,
		Limit: headless.Seconds(o.maxSeconds), Raw: se.tty != nil, Gate: se.server.gate,
	}
	if job.Model, err = se.server.model(o.machine); err != nil || !withProgram {
		return job, err
	}
	if job.Path, job.Program, err = se.readProgram(name); err == nil {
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

func (se *session) readProgram(name string) (path string, program *listing.Listing, err error) {
	if name != "" && name != "-" {
		program, err = se.shelf().readProgram(name)
		return name, program, err
	}
	if se.tty != nil {
		return "run", nil, errors.New("on a terminal it needs the NAME of a program")
	}
	program, err = listing.Read(se)
	return "stdin", program, err
}

// limitError is why a run was stopped.
type limitError string

func (e limitError) Error() string {
	return "the program was stopped after " + string(e) + ", which is this server's limit"
}

// run is headless.Run within the limits on time and output.
func (se *session) run(ctx context.Context, job headless.Job) (headless.Status, error) {
	b := &boundedStreams{session: se, limit: se.server.config.Run, room: mostOutput}
	b.busy = time.AfterFunc(b.limit, func() { se.end(limitError(b.limit.String())) })
	defer b.busy.Stop()
	job.Stdin, job.Stdout, job.Stderr = b, b.bound(se.channel), b.bound(se.channel.Stderr())
	if job.Raw {
		job.Stderr = job.Stdout
	}
	status, err := headless.Run(ctx, job)
	if cause, stopped := errors.AsType[limitError](context.Cause(ctx)); stopped {
		return headless.OutOfTime, cause
	}
	return status, err
}

// boundedStreams end a session that goes on too long between reads, or writes too much.
type boundedStreams struct {
	*session
	busy  *time.Timer
	limit time.Duration
	room  int
}

func (b *boundedStreams) Read(p []byte) (int, error) {
	b.busy.Stop()
	defer b.busy.Reset(b.limit)
	return b.session.Read(p)
}

func (b *boundedStreams) bound(out io.Writer) io.Writer {
	return writerFunc(func(p []byte) (int, error) {
		if b.room -= len(p); b.room < 0 {
			b.end(limitError(fmt.Sprint(mostOutput>>20, " MB of output")))
			return 0, io.ErrShortWrite
		}
		return out.Write(p)
	})
}
