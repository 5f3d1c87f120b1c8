package workstation

import (
	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"

	"cathode/machine"
	"cathode/tape/workspace"
	"cathode/ui/internal/shapeeditor"
)

// shapesTab holds the shape editor.
type shapesTab struct {
	w          *Workstation
	tables     *shapeeditor.Editor
	characters *shapeeditor.CharacterEditor
}

func newShapesTab(w *Workstation) shapesTab {
	return shapesTab{w, shapeeditor.New(shapesHost{w}), shapeeditor.NewCharacterEditor(shapesHost{w})}
}

type drawingEditor interface {
	tview.Primitive
	Drawing() []byte
	Restore(drawing []byte) (restored bool)
}

// editor is the one that suits the machine.
func (t *shapesTab) editor() drawingEditor {
	if _, has := t.w.Machine.(machine.CharacterKeeper); has {
		return t.characters
	}
	return t.tables
}

// unsaved says how to keep what has been drawn, or nothing if that is safe.
func (t *shapesTab) unsaved() (remedy string) {
	switch {
	case t.characters.Unsaved():
		return "put into the program with L"
	case t.tables.Unsaved():
		return "saved with S"
	}
	return ""
}

func keepFocus(tview.Primitive) {}

func (t *shapesTab) title() string          { return "Shapes" }
func (t *shapesTab) hints() []hint          { return nil }
func (t *shapesTab) key(ev *tcell.EventKey) { t.editor().InputHandler()(ev, keepFocus) }

func (t *shapesTab) draw(c canvas, focused bool) {
	if focused {
		t.editor().Focus(keepFocus)
	} else {
		t.editor().Blur()
	}
	t.editor().SetRect(c.area.Min.X, c.area.Min.Y, c.width(), c.height())
	t.editor().Draw(t.w.screen)
	c.restyle(func(style tcell.Style) tcell.Style {
		ink, paper, _ := style.Decompose()
		if ink == tcell.ColorDefault {
			style = style.Foreground(tcell.ColorSilver)
		}
		if paper == tcell.ColorDefault {
			style = style.Background(tcell.ColorBlack)
		}
		return style
	})
	t.w.hotspots = append(t.w.hotspots, hotspot{c.area, func(action tview.MouseAction, ev *tcell.EventMouse) bool {
		if action == tview.MouseLeftDown {
			t.w.panel.focused = true
		}
		taken, _ := t.editor().MouseHandler()(action, ev, keepFocus)
		return taken || action == tview.MouseLeftDown
	}})
}

// shapesHost is the workstation as the shape editor sees it.
type shapesHost struct{ w *Workstation }

func (h shapesHost) Machine() machine.Machine    { return h.w.Machine }
func (h shapesHost) Workspace() workspace.Folder { return h.w.options.Workspace }
func (h shapesHost) Tell(text string)            { h.w.tell(text) }

func (h shapesHost) Ask(title, initial string, done func(string)) { h.w.ask(title, initial, done) }

func (h shapesHost) Choose(title string, labels []string, done func(int)) {
	var items []item
	for i, label := range labels {
		items = append(items, item{label: label, do: func() { done(i) }})
	}
	h.w.show(&dialog{title: title, items: items})
}
