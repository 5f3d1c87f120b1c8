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
	"cathode/machine/models"
	"cathode/tape/listing"
	"cathode/tape/workspace"
)

// load replaces the program, and the machine if the program needs another. If it fails, nothing has changed.
func (w *Workstation) load(path string, program *listing.Listing, model models.Model) error {
	name := workspace.Program.Trim(filepath.Base(path))
	if model.Name != w.Model.Name {
		if err := model.Accepts(program); err != nil {
			return listing.Describe(path, err)
		}
		w.Switch(model)
		w.paddles.send()
	}
	notes, err := w.Machine.Load(name, program)
	if err != nil {
		return listing.Describe(path, err)
	}
	w.Restarted()
	w.failed = nil
	w.notice = notice{text: name + " is loaded. " + cmp.Or(w.options.Keymap.Label(keymaps.Run), "RUN") + " runs it.", invitation: true}
	for _, note := range append(program.Notes, notes...) {
		w.tell(listing.Describe(filepath.Base(path), &note).Error())
	}
	return nil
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
		w.tell("This is now the " + model.Title + ".")
	}
}

func (w *Workstation) chooseFile() {
	items := w.recoveryItems()
	files, err := w.options.Workspace.List(workspace.Program)
	if err != nil {
		w.complain("The workspace cannot be read: " + workspace.Cause(err).Error())
	}
	for _, file := range files {
		it := item{label: workspace.Program.Trim(file.Name()), do: func() { w.afterSaving(func() { w.open(file.Name()) }) }}
		if info, err := file.Info(); err == nil {
			it.note = info.ModTime().Format(timeLayout)
		}
		items = append(items, it)
	}
	items = append(items, item{label: "Examples and games", note: "built in", do: w.chooseExample})
	w.show(&dialog{title: "Open", items: items, searchable: true, opener: keymaps.Open})
}

const timeLayout = "2 Jan 2006, 15:04"

func (w *Workstation) open(name string) {
	program, err := listing.ReadFrom(w.options.Workspace, name)
	w.loadRead(name, program, "", err)
}

func (w *Workstation) chooseExample() {
	var items []item
	for _, e := range examples.All() {
		items = append(items, item{label: e.Name, note: e.Summary, do: func() {
			w.afterSaving(func() {
				if w.loadText(e.Name, e.Text, e.Machine) {
					w.Machine.Reset()
					w.command("RUN")
				}
			})
		}})
	}
	w.show(&dialog{title: "Examples and games", items: items, searchable: true})
}

// askToSave goes on to the next thing only if the program gets saved.
func (w *Workstation) askToSave(next func()) {
	if len(w.panel.program.current()) == 0 {
		w.tell("There is no program to save.")
		return
	}
	current := w.Machine.Status().Program
	w.ask("Save the program as", current, func(name string) {
		name = workspace.Program.Trim(strings.TrimSpace(name))
		file, err := w.options.Workspace.Open(name, workspace.Program)
		if err == nil {
			file.Close()
		}
		if err != nil || strings.EqualFold(name, current) {
			w.save(name, next)
			return
		}
		w.show(&dialog{title: "Replace " + name + "?", text: []passage{{"Another program has that name.", plainStyle}}, items: []item{
			{label: "Choose another name", do: func() { w.askToSave(next) }},
			{label: "Replace it", do: func() { w.save(name, next) }},
		}})
	})
}

func (w *Workstation) save(name string, next func()) {
	if err := w.options.Workspace.Write(name, workspace.Program, []byte(w.Machine.Listing())); err != nil {
		w.complain("Not saved: " + workspace.Cause(err).Error())
		return
	}
	w.Machine.SetName(name, true)
	w.tell("Saved as " + name + string(workspace.Program) + ".")
	next()
}

// afterSaving asks first if what comes next would lose work.
func (w *Workstation) afterSaving(next func()) {
	if !w.Machine.Status().Unsaved {
		next()
		return
	}
	w.show(&dialog{title: "The program has not been saved", items: []item{
		{label: "Save it first", do: func() { w.askToSave(next) }},
		{label: "Discard it", do: next},
		{label: "Cancel"},
	}})
}

// askToQuit keeps the copy for recovery unless the program is discarded in so many words.
func (w *Workstation) askToQuit() {
	quit := func() {
		w.afterSaving(func() {
			w.Machine.SetName("", true)
			w.quit()
		})
	}
	if shapes := &w.panel.shapes; shapes.editor.Unsaved() {
		w.show(&dialog{title: "The shapes have not been saved", items: []item{
			{label: "Show them, to be saved with S", do: func() { w.panel.open(shapes) }},
			{label: "Discard them", do: quit},
		}})
	} else {
		quit()
	}
	if key := w.options.Keymap.Label(keymaps.Quit); w.dialog != nil {
		w.dialog.opener, w.dialog.again = keymaps.Quit, w.quit
		if key != "" {
			w.dialog.text = []passage{{"Press " + key + " again to quit all the same.", quietStyle}}
		}
	}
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
