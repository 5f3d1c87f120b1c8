package terminal

import (
	"bytes"
	"fmt"
	"image"

	"github.com/gdamore/tcell/v2"

	"cathode/gfx"
	"cathode/gfx/raster"
)

// sixelBand is the number of pixel rows that a terminal draws at a time.
const sixelBand = 6

// sixelPicture is a picture in its place. The zero value is no picture.
type sixelPicture struct {
	picture *image.Paletted
	placement
}

type placement struct {
	cells  image.Rectangle
	pixels image.Point
	margin tcell.Style // of the cells beneath, which the pixels may not quite cover
}

// present sends the cells and then the picture. The cells under a picture are
// locked so that tcell leaves them alone; unlocking has them painted, which erases it.
func (s *Screen) present(wanted sixelPicture, afresh bool) {
	changed := s.commit()
	if afresh || wanted.placement != s.shown.placement {
		changed = true
		s.lock(s.shown.cells, false)
		s.shown = sixelPicture{}
	}
	columns, rows := s.Size()
	if afresh {
		s.Screen.Sync()
	} else if changed {
		_, _ = s.link.send(s.link.output.gather(s.Screen.Show)) // a failure ends the application
	}
	if newColumns, newRows := s.Size(); newColumns != columns || newRows != rows {
		// The frame was laid out for the old size. tcell has dropped its locks and asked for another.
		s.shown = sixelPicture{}
		return
	}
	s.lock(wanted.cells, true)

	// Buffers on the way could hold minutes of pictures, so the next one waits
	// until the terminal has answered for the last.
	if gfx.SamePicture(wanted.picture, s.shown.picture) || s.shown.picture != nil && s.link.behind() {
		return
	}
	s.shown = wanted
	var out bytes.Buffer
	fmt.Fprintf(&out, "\x1b7\x1b[%d;%dH", wanted.cells.Min.Y+1, wanted.cells.Min.X+1)
	_ = raster.WriteSixel(&out, wanted.picture, wanted.pixels) // a Buffer cannot fail
	out.WriteString("\x1b8")
	s.link.ask(out.Bytes())
}

func (s *Screen) lock(cells image.Rectangle, locked bool) {
	s.LockRegion(cells.Min.X, cells.Min.Y, cells.Dx(), cells.Dy(), locked)
}
