package workstation

import (
	"github.com/gdamore/tcell/v2"

	"cathode/basic/inspect"
)

// The workstation's own colours. The background is fixed so that they read the same on a light terminal.

func onBlack(ink tcell.Color) tcell.Style {
	return tcell.StyleDefault.Background(tcell.ColorBlack).Foreground(ink)
}

func plainStyle() tcell.Style   { return onBlack(tcell.ColorSilver) }
func brightStyle() tcell.Style  { return onBlack(tcell.ColorWhite).Bold(true) }
func quietStyle() tcell.Style   { return onBlack(tcell.ColorGray) }
func keyStyle() tcell.Style     { return onBlack(tcell.ColorYellow) }
func headingStyle() tcell.Style { return onBlack(tcell.ColorAqua) }
func literalStyle() tcell.Style { return onBlack(tcell.ColorLime) }
func failureStyle() tcell.Style { return onBlack(tcell.ColorRed).Bold(true) }

// deskStyle is behind the machine, a shade lighter than its black so that the screen has an edge.
func deskStyle() tcell.Style { return plainStyle().Background(tcell.Color234) }

// kindStyle colours a part of a program's line.
func kindStyle(kind inspect.Kind) tcell.Style {
	switch kind {
	case inspect.Keyword:
		return headingStyle()
	case inspect.Literal:
		return literalStyle()
	case inspect.LineNumber, inspect.Remark:
		return quietStyle()
	}
	return plainStyle()
}
