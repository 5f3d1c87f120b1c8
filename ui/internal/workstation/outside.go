package workstation

import (
	"cmp"
	"context"
	"errors"
	"os"
	"os/exec"
	"runtime"
	"time"

	"cathode/tape/listing"
)

// Programs that are edited outside the workstation.

func editorCommand(path string) *exec.Cmd {
	editor := cmp.Or(os.Getenv("VISUAL"), os.Getenv("EDITOR"))
	if runtime.GOOS == "windows" {
		return exec.Command("cmd", "/c", cmp.Or(editor, "notepad"), path)
	}
	return exec.Command("sh", "-c", cmp.Or(editor, "vi")+` "$1"`, "sh", path) // it may have options
}

// editOutside keeps the edited file if it cannot be read back, so that no work is lost.
func (w *Workstation) editOutside() {
	before, status := w.Machine.Listing(), w.Machine.Status()
	file, err := os.CreateTemp("", "cathode-*.bas")
	if err != nil {
		w.complain("The editor needs a temporary file: " + err.Error())
		return
	}
	_, err = file.WriteString(before)
	if err = errors.Join(err, file.Close()); err == nil {
		w.app.Suspend(func() {
			cmd := editorCommand(file.Name())
			cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
			err = cmd.Run()
		})
	}
	switch after, unread := os.ReadFile(file.Name()); {
	case unread != nil || string(after) == before:
		if w.tell("The program is unchanged."); err != nil {
			w.complain("The editor failed (" + err.Error() + "). $EDITOR says which to use.")
		}
	case w.loadText(status.Program, string(after), ""):
		w.Machine.SetName(status.Program, false)
		w.tell("The edited program is loaded.")
	default:
		w.complain(w.notice.text + ". Your text is in " + file.Name())
		return
	}
	_ = os.Remove(file.Name()) // a leftover does no harm
}

type fileStamp struct {
	modified int64
	size     int64
}

func stampOf(path string) fileStamp {
	info, err := os.Stat(path)
	if err != nil {
		return fileStamp{}
	}
	return fileStamp{info.ModTime().UnixNano(), info.Size()}
}

// watchFile polls, which also works where an editor replaces the file, and on
// network drives. It waits until the file has stopped changing.
func (w *Workstation) watchFile(ctx context.Context) {
	if !w.options.Watch {
		return
	}
	ticker := time.NewTicker(200 * time.Millisecond)
	defer ticker.Stop()
	for last := w.watchedAs; ; {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		stamp := stampOf(w.options.Path)
		if stamp == last && stamp != w.watchedAs && stamp != (fileStamp{}) {
			w.Lock()
			if w.dialog == nil {
				w.watchedAs = stamp
				w.reload()
			}
			w.Unlock()
			w.redraw()
		}
		last = stamp
	}
}

func (w *Workstation) reload() {
	if text, err := os.ReadFile(w.options.Path); err == nil && string(text) == w.Machine.Listing() {
		return // it was saved from here
	}
	w.afterSaving(func() {
		program, err := listing.ReadFile(w.options.Path)
		if err == nil {
			err = w.load(w.options.Path, program, w.Model)
		}
		if err != nil {
			w.complain(err.Error())
		} else if w.options.Run {
			w.command("RUN")
		}
	})
	if w.dialog != nil {
		w.dialog.text = []passage{{w.options.Path + " has changed, and would replace it.", plainStyle}}
	}
}
