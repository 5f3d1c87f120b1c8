package ui

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"cathode/tape/workspace"
	"cathode/ui/internal/classroom"
	"cathode/ui/internal/headless"
	"cathode/ui/internal/roster"
)

const classFolderUsage = "the `FOLDER` of the class: its roster, handouts and work"

// classCall is the options of a class command.
type classCall struct {
	folder, list, keyFile string
	teacher, clearKeys    bool
}

func (*call) classCommands() []*cobra.Command {
	c := new(classCall)
	class := &cobra.Command{
		Use: "class", Short: "Keep the roster of a class; changes take effect at once", Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return errors.New("class needs one of add, list, remove, reset, key and role, as in: cathode class add ada ben --dir year7")
		},
	}
	class.PersistentFlags().StringVar(&c.folder, "dir", "", classFolderUsage)

	add := &cobra.Command{
		Use: "add NAME...", Short: "Add pupils, and print a line NAME PASSWORD for each", Args: classArgs(0, math.MaxInt), RunE: c.add,
		Example: "  cathode class add ada ben \"Zoë Smith\" --dir year7\n  cathode class add --from register.csv --dir year7\n" +
			"  cathode class add ms-lee --teacher --dir year7",
	}
	add.Flags().StringVar(&c.list, "from", "", "take the names from a `FILE` as a spreadsheet saves it, or - for standard input")
	add.Flags().BoolVar(&c.teacher, "teacher", false, "add teachers, who see the class and hand programs out")
	add.Flags().StringVar(&c.keyFile, "key", "", "also let the one NAME in with the public key in `FILE`")
	key := &cobra.Command{Use: "key NAME FILE", Short: "Let someone in with the public key in FILE", Args: classArgs(1, 2), RunE: c.key}
	key.Flags().BoolVar(&c.clearKeys, "clear", false, "first remove the keys that NAME has; FILE may then be left out")
	class.AddCommand(add, key,
		&cobra.Command{Use: "list", Short: "List the class", Args: classArgs(0, 0), RunE: c.show},
		&cobra.Command{Use: "remove NAME...", Short: "Take people off the roster, and keep their work", Args: classArgs(1, math.MaxInt), RunE: c.remove},
		&cobra.Command{Use: "reset NAME...", Short: "Print new passwords, in place of the old", Args: classArgs(1, math.MaxInt), RunE: c.reset},
		&cobra.Command{Use: "role NAME pupil|teacher", Short: "Change someone's role", Args: classArgs(2, 2), RunE: c.role},
	)
	return []*cobra.Command{class, serveCommand()}
}

// classArgs also insists on --dir, so that no class is made by accident.
func classArgs(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if folder, _ := cmd.Flags().GetString("dir"); folder == "" {
			return errors.New(cmd.Name() + " needs the folder of the class, as in: --dir year7")
		}
		if len(args) < least || len(args) > most {
			return errors.New("the command is: " + cmd.Parent().CommandPath() + " " + cmd.Use)
		}
		return nil
	}
}

// readFrom parses a small file, or standard input for "-".
func readFrom[T any](cmd *cobra.Command, path string, parse func([]byte) ([]T, error)) (parsed []T, err error) {
	const largest = 1 << 20
	input := cmd.InOrStdin()
	if path == "-" {
		path = "standard input"
	} else {
		file, err := os.Open(path)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, workspace.Cause(err))
		}
		defer file.Close()
		input = file
	}
	data, err := io.ReadAll(io.LimitReader(input, largest+1))
	if len(data) > largest {
		err = errors.New("it is larger than 1 MB")
	} else if err == nil {
		parsed, err = parse(data)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, workspace.Cause(err))
	}
	return parsed, nil
}

// names takes a lone argument for a list if it could be nothing else.
func (c *classCall) names(cmd *cobra.Command, args []string) ([]string, error) {
	isList := func(arg string) bool {
		return arg == "-" || slices.ContainsFunc([]workspace.Kind{".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods"}, func(k workspace.Kind) bool { return k.Trim(arg) != arg })
	}
	switch {
	case c.list == "" && len(args) == 1 && isList(args[0]):
		c.list = args[0]
	case c.list != "" && len(args) > 0 || slices.ContainsFunc(args, isList):
		return nil, errors.New("add takes either names or one list")
	case c.list == "" && len(args) == 0 && headless.FromTerminal(cmd.InOrStdin()):
		return nil, errors.New("add needs names, or a list with --from FILE")
	case c.list == "" && len(args) == 0:
		c.list = "-"
	}
	if c.list != "" {
		return readFrom(cmd, c.list, roster.ParseList)
	}
	for _, name := range args {
		if err := roster.CheckName(name); err != nil {
			return nil, err
		}
	}
	return args, nil
}

func (c *classCall) add(cmd *cobra.Command, args []string) error {
	names, err := c.names(cmd, args)
	if err != nil {
		return err
	}
	joining := roster.Person{Role: roster.Pupil}
	if c.teacher {
		joining.Role = roster.Teacher
	}
	if c.keyFile != "" {
		if len(names) > 1 {
			return errors.New("--key is for one NAME")
		}
		if joining.Keys, err = readFrom(cmd, c.keyFile, roster.ParseKeys); err != nil {
			return err
		}
	}
	if err := classroom.Prepare(c.folder); err != nil {
		return fmt.Errorf("--dir %s: %w", c.folder, workspace.Cause(err))
	}
	return c.update(cmd, func(r *roster.Roster, out, notes io.Writer) error {
		for _, e := range r.Enrol(names, joining) {
			switch {
			case c.list == "" && e.Already:
				return fmt.Errorf("%s is in the class already, so nobody was added; \"cathode class reset %[1]s\" gives a new password", e.Login)
			case c.list == "" && e.Numbered:
				return fmt.Errorf("%q would get another's login, so nobody was added; call one of them something else, such as %s", e.Name, e.Login)
			case e.Already:
				fmt.Fprintf(notes, "%s is in the class already\n", e.Login)
				continue
			case e.Numbered || e.Abridged:
				fmt.Fprintf(notes, "%s logs in as %s\n", headless.Printable(e.Name), e.Login)
			}
			if err := classroom.Prepare(c.folder, e.Login); err != nil {
				return err
			}
			fmt.Fprintln(out, e.Login, r.Find(e.Login).NewPassword())
		}
		return nil
	})
}

// update prints what the change has to say only once that is true.
func (c *classCall) update(cmd *cobra.Command, change func(r *roster.Roster, out, notes io.Writer) error) error {
	var out, notes strings.Builder
	if err := roster.Update(c.folder, func(r *roster.Roster) error { return change(r, &out, &notes) }); err != nil {
		return err
	}
	_, err := io.WriteString(cmd.OutOrStdout(), out.String())
	if fmt.Fprint(cmd.ErrOrStderr(), notes.String()); err != nil {
		return fmt.Errorf(`%w; the roster has changed, and "cathode class reset" replaces a password that was not seen`, err)
	}
	return nil
}

// updateEach changes everyone who is named, once, or else nobody.
func (c *classCall) updateEach(cmd *cobra.Command, names []string, change func(r *roster.Roster, p *roster.Person) (said string)) error {
	return c.update(cmd, func(r *roster.Roster, out, _ io.Writer) error {
		var logins []string
		for _, name := range names {
			if p, err := r.Get(name); err != nil {
				return err
			} else if !slices.Contains(logins, p.Login) {
				logins = append(logins, p.Login)
			}
		}
		for _, login := range logins {
			fmt.Fprintln(out, login, change(r, r.Find(login)))
		}
		return nil
	})
}

func (c *classCall) reset(cmd *cobra.Command, names []string) error {
	return c.updateEach(cmd, names, func(_ *roster.Roster, p *roster.Person) string { return p.NewPassword() })
}

func (c *classCall) remove(cmd *cobra.Command, names []string) error {
	return c.updateEach(cmd, names, func(r *roster.Roster, p *roster.Person) string {
		defer r.Remove(p.Login)
		return "is removed; their work stays in " + headless.Printable(classroom.WorkspaceOf(c.folder, p.Login))
	})
}

func (c *classCall) role(cmd *cobra.Command, args []string) error {
	role := roster.Role(strings.ToLower(args[1]))
	if role != roster.Pupil && role != roster.Teacher {
		return errors.New("a role is pupil or teacher")
	}
	return c.updateEach(cmd, args[:1], func(_ *roster.Roster, p *roster.Person) string {
		p.Role = role
		return "is a " + string(role)
	})
}

func (c *classCall) key(cmd *cobra.Command, args []string) (err error) {
	var keys []roster.Key
	if len(args) == 2 {
		if keys, err = readFrom(cmd, args[1], roster.ParseKeys); err != nil {
			return err
		}
	} else if !c.clearKeys {
		return errors.New("key needs a FILE such as id_ed25519.pub, or --clear")
	}
	return c.updateEach(cmd, args[:1], func(_ *roster.Roster, p *roster.Person) string {
		if !c.clearKeys {
			keys = append(keys, p.Keys...)
		}
		p.Keys = slices.Compact(slices.Sorted(slices.Values(keys)))
		return "has " + keyCount(p.Keys)
	})
}

func keyCount(keys []roster.Key) string {
	if len(keys) == 1 {
		return "1 key"
	}
	return fmt.Sprint(len(keys), " keys")
}

func (c *classCall) show(cmd *cobra.Command, _ []string) error {
	r, err := roster.Read(c.folder)
	if err != nil {
		return err
	}
	table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	for _, p := range r.People {
		fmt.Fprintln(table, strings.TrimSpace(strings.Join([]string{p.Login, string(p.Role), keyCount(p.Keys), headless.Printable(p.Name)}, "\t")))
	}
	return table.Flush()
}
