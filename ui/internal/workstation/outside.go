package workstation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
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

func (w *Workstation) editOutside() { w.editText(w.Machine.Listing()) }

func (w *Workstation) editText(text string) {
	switch edited, err := w.runEditor(text); {
	case edited == w.Machine.Listing() && err != nil:
		w.complain("The editor failed (" + err.Error() + "). $EDITOR says which to use.")
	case edited == w.Machine.Listing():
		w.tell("The program is unchanged.")
	case w.panel.shapes.unsaved() != "" && w.namesOtherMachine(edited):
		w.show(&dialog{title: "The shapes have not been saved", text: []passage{{"The edited program is for another machine.", quietStyle()}}, items: []item{
			{label: "Edit it again", do: func() { w.editText(edited) }},
			{label: "Discard the shapes", do: func() { w.loadEdited(edited) }},
		}})
	default:
		w.loadEdited(edited)
	}
}

func (w *Workstation) namesOtherMachine(text string) bool {
	program, err := listing.Read(strings.NewReader(text))
	return err == nil && w.isOtherMachine(program.Machine)
}

// loadEdited offers another go at text that cannot be read back, so that no work is lost.
func (w *Workstation) loadEdited(text string) {
	name := w.Machine.Status().Program
	if !w.loadText(name, text, "") {
		w.show(&dialog{title: "The edited program cannot be loaded", text: []passage{{w.notice.text, failureStyle()}}, items: []item{
			{label: "Edit it again", do: func() { w.editText(text) }},
			{label: "Discard the changes"},
		}})
		return
	}
	w.Machine.SetName(name, false)
	w.tell("The edited program is loaded.")
}

// runEditor gives the text as the editor left it, even if that failed.
func (w *Workstation) runEditor(text string) (edited string, err error) {
	in := w.input.Load()
	if in == nil || w.options.Confined {
		return text, errors.ErrUnsupported
	}
	file, err := os.CreateTemp("", "cathode-*.bas")
	if err != nil {
		return text, err
	}
	defer os.Remove(file.Name())
	_, err = file.WriteString(text)
	if err = errors.Join(err, file.Close()); err != nil {
		return text, err
	}
	in.app.Suspend(func() {
		fmt.Println("cathode is waiting for the editor")
		cmd := editorCommand(file.Name())
		cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
		err = cmd.Run()
	})
	w.editorEnded = time.Now()
	bytes, unread := os.ReadFile(file.Name())
	if unread != nil {
		return text, unread
	}
	return string(bytes), err
}

// Interrupt is for the signal. It ends the workstation, unless it is a Ctrl-C that was meant for the editor.
func (w *Workstation) Interrupt() {
	w.Lock()
	defer w.Unlock()
	if time.Since(w.editorEnded) > time.Second {
		w.quit()
	}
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
	if !w.options.Watch || w.options.Confined {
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
			w.locked(func() {
				if w.dialog == nil {
					w.watchedAs = stamp
					w.reload()
				}
			})
			w.redraw()
		}
		last = stamp
	}
}

func (w *Workstation) reload() {
	if text, err := os.ReadFile(w.options.Path); err == nil && string(text) == w.Machine.Listing() {
		return // it was saved from here
	}
	load := func() {
		program, err := listing.ReadFile(w.options.Path)
		if err == nil {
			err = w.load(w.options.Path, program, w.Model)
		}
		if err != nil {
			w.complain(err.Error())
		} else if w.options.Run {
			w.command("RUN")
		}
	}
	if !w.Machine.Status().Unsaved {
		load()
		return
	}
	w.show(&dialog{title: "The file has changed, and so has the program here", items: []item{
		{label: "Keep the program that is here"},
		{label: "Load " + filepath.Base(w.options.Path), do: load},
	}})
}
