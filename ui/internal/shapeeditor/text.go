package shapeeditor

import (
	"image"
	"strings"
	"unicode/utf8"

	"github.com/gdamore/tcell/v2"
)

// span is text in one style, each character a cell wide. It is a button if it has something to do.
type span struct {
	text  string
	style tcell.Style
	do    func()
}

type row []span

func ink(colour tcell.Color) tcell.Style { return tcell.StyleDefault.Foreground(colour) }

func plain(text string) span   { return span{text: text} }
func quiet(text string) span   { return span{text: text, style: ink(tcell.ColorGray)} }
func heading(text string) span { return span{text: text, style: ink(tcell.ColorAqua)} }

func keycap(name string, do func()) span { return span{name, ink(tcell.ColorYellow).Bold(true), do} }

func (r row) width() (cells int) {
	for _, s := range r {
		cells += utf8.RuneCountInString(s.text)
	}
	return cells
}

// flow fills rows with items, which it never splits.
func flow(items []row, gap string, width int) (rows []row) {
	for _, item := range items {
		if last := len(rows) - 1; last >= 0 && rows[last].width()+len(gap)+item.width() <= width {
			rows[last] = append(append(rows[last], plain(gap)), item...)
		} else {
			rows = append(rows, item)
		}
	}
	return rows
}

func wrap(text string, style func(string) span, width int) []row {
	var words []row
	for word := range strings.FieldsSeq(text) {
		words = append(words, row{style(word)})
	}
	return flow(words, " ", width)
}

// sheet is a part of the screen, outside which nothing is drawn.
type sheet struct {
	screen  tcell.Screen
	area    image.Rectangle
	buttons *[]button
}

// cut divides a sheet after a number of rows.
func (s sheet) cut(rows int) (above, below sheet) {
	above, below = s, s
	above.area.Max.Y = s.area.Min.Y + min(max(rows, 0), s.area.Dy())
	below.area.Min.Y = above.area.Max.Y
	return above, below
}

func (s sheet) lacks(r rune) bool {
	return !s.screen.CanDisplay(r, false) //nolint:staticcheck // it cannot know the font, but it does know the character set
}

// either gives the first text if the terminal can show it.
func (s sheet) either(fancy, ascii string) string {
	if strings.ContainsFunc(fancy, s.lacks) {
		return ascii
	}
	return fancy
}

// put draws a row at a distance from the sheet's corner.
func (s sheet) put(at image.Point, r row) {
	at = at.Add(s.area.Min)
	for _, span := range r {
		from := at
		for _, c := range span.text {
			if at.In(s.area) {
				s.screen.SetContent(at.X, at.Y, c, nil, span.style)
			}
			at.X++
		}
		if span.do != nil {
			*s.buttons = append(*s.buttons, button{image.Rect(from.X, from.Y, at.X, at.Y+1).Intersect(s.area), span.do})
		}
	}
}

func (s sheet) write(rows []row) {
	for y, r := range rows {
		s.put(image.Pt(0, y), r)
	}
}
