package workstation

import (
	"bytes"
	"cmp"
	"image/png"
	"path/filepath"
	"strings"

	"cathode/examples"
	"cathode/gfx/raster"
	"cathode/keymaps"
	"cathode/machine"
	"cathode/machine/models"
	"cathode/tape/listing"
	"cathode/tape/workspace"
)

// load replaces the program, and the machine if the program needs another. If it fails, nothing has changed.
func (w *Workstation) load(path string, program *listing.Listing, model models.Model) error {
	name := workspace.Text.Trim(workspace.Program.Trim(filepath.Base(path)))
	notes, err := w.replace(name, program, model)
	if err != nil {
		return listing.Describe(path, err)
	}
	w.notice = notice{text: name + " is loaded. " + cmp.Or(w.options.Keymap.Label(keymaps.Run), "RUN") + " runs it.", invitation: true}
	if w.Machine.Status().Activity == machine.Running {
		w.notice.text = name + " has started itself."
	}
	if len(notes) > 0 {
		w.tell(summary(filepath.Base(path), notes))
	}
	return nil
}

// replace is load with nothing said. It gives what was skipped, guessed or changed.
func (w *Workstation) replace(name string, program *listing.Listing, model models.Model) ([]listing.Problem, error) {
	if model.Name != w.Model.Name {
		if _, err := model.Relist(program); err != nil {
			return nil, err
		}
	}
	w.become(model)
	notes, err := w.Machine.Load(name, program)
	if err != nil {
		return nil, err
	}
	w.Restarted()
	w.failed = nil
	return append(notes, program.Notes...), nil
}

// become changes to an empty machine of another model. It leaves alone one of that model.
func (w *Workstation) become(model models.Model) {
	if model.Name != w.Model.Name {
		w.Switch(model)
		w.paddles.send()
		w.panel.shapes = newShapesTab(w) // what was drawn has gone with the memory
		w.panel.keycaps.offer(&w.panel)
	}
}

// summary has all the notes on a file in the one notice that can be shown.
func summary(file string, notes []listing.Problem) string {
	var said []string
	for i, note := range notes {
		switch {
		case i == 0:
			said = append(said, listing.Describe(file, &note).Error())
		case note.Row > 0:
			said = append(said, "Row "+note.Error())
		default:
			said = append(said, "Also "+note.Cause)
		}
	}
	return strings.Join(said, ". ")
}

// loadText is load for text, on the machine that is named or else that the text names. It reports its own failure.
func (w *Workstation) loadText(name, text, machineName string) (loaded bool) {
	program, err := listing.Read(strings.NewReader(text))
	return w.loadRead(name, program, machineName, err)
}

func (w *Workstation) loadRead(name string, program *listing.Listing, machineName string, err error) (loaded bool) {
	var model models.Model
	if err == nil {
		model, err = models.Find(cmp.Or(machineName, program.Machine, w.Model.Name))
	}
	if err != nil {
		err = listing.Describe(name, workspace.Cause(err))
	} else {
		err = w.load(name, program, model)
	}
	if err != nil {
		w.complain(err.Error())
	}
	return err == nil
}

// moveTo changes the machine, and takes the program along.
func (w *Workstation) moveTo(model models.Model) {
	status := w.Machine.Status()
	if model.Name != w.Model.Name && w.loadText(status.Program, w.Machine.Listing(), model.Name) {
		w.Machine.SetName(status.Program, !status.Unsaved)
		w.tell("The machine is now: " + model.Title + ".")
	}
}

func (w *Workstation) chooseFile() {
	items := w.recoveryItems()
	files, err := w.options.Workspace.List(workspace.Program)
	if err != nil {
		w.complain("The workspace cannot be read: " + workspace.Cause(err).Error())
	}
	for _, kind := range []workspace.Kind{workspace.Image, workspace.OldImage} {
		images, _ := w.options.Workspace.List(kind) // any failure is the one above
		files = append(files, images...)
	}
	for _, file := range files {
		it := item{label: workspace.Program.Trim(file.Name()), do: func() { w.open(w.options.Workspace, file.Name()) }}
		if info, err := file.Info(); err == nil && w.options.Clock == nil { // with a fixed clock, nothing shows the host's time
			it.note = info.ModTime().Format(timeLayout)
		}
		items = append(items, it)
	}
	items = append(items, item{label: "Examples and games", note: "built in", do: w.chooseExample})
	w.show(&dialog{title: "Open", items: items, searchable: true, opener: keymaps.Open})
}

const timeLayout = "2 Jan 2006, 15:04"

// open reads the file again after its questions, since an answer may have saved over it.
func (w *Workstation) open(folder workspace.Folder, name string) {
	machineName := ""
	if program, err := listing.ReadFrom(folder, name); err == nil {
		machineName = program.Machine
	}
	w.beforeLoading(machineName, func() {
		program, err := listing.ReadFrom(folder, name)
		w.loadRead(name, program, "", err)
	})
}

// chooseExample has this machine's first.
func (w *Workstation) chooseExample() {
	var own, others []item
	for _, e := range examples.All() {
		it := item{label: e.Name, note: e.Summary, do: func() {
			w.beforeLoading(e.Machine, func() {
				if w.loadText(e.Name, e.Text, e.Machine) {
					w.Machine.Reset()
					w.command("RUN")
				}
			})
		}}
		if model, err := models.Find(e.Machine); err == nil && model.Name != w.Model.Name {
			it.note = "(" + model.Title + ") " + it.note
			others = append(others, it)
		} else {
			own = append(own, it)
		}
	}
	w.show(&dialog{title: "Examples and games", items: append(own, others...), searchable: true})
}

// writeNew writes a file under a name that no other has.
func (w *Workstation) writeNew(base string, kind workspace.Kind, data []byte) {
	name := w.options.Workspace.Unused(base, kind)
	if err := w.options.Workspace.Write(name, kind, data); err != nil {
		w.complain("Not saved: " + workspace.Cause(err).Error())
	} else {
		w.tell("Saved as " + name + string(kind) + ".")
	}
}

func (w *Workstation) screenshot() {
	var picture bytes.Buffer
	if err := png.Encode(&picture, raster.Paint(w.Machine.Frame(), 2, false)); err != nil {
		w.complain(err.Error())
		return
	}
	w.writeNew("screenshot", workspace.Picture, picture.Bytes())
}
