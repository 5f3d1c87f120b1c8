package script

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// What vhs has for a shell, a font or a window's trimmings. A script that was begun from one of its templates still plays.
const (
	vhsCommands = "Require Env ScrollUp ScrollDown"
	vhsSettings = "Shell Width Height FontSize FontFamily LetterSpacing LineHeight Theme Padding Margin MarginFill " +
		"WindowBar WindowBarSize BorderRadius PlaybackSpeed LoopOffset CursorBlink"
)

// passOver skips one of those and its values, and warns of it.
func (p *parser) passOver(command, name string) (err error) {
	advice := ""
	switch {
	case among(name, "Width Height"):
		advice = "; Set Columns and Set Rows give the size"
	case among(name, "FontSize"):
		advice = "; Set Scale 2 makes the picture larger"
	case among(name, "Shell"):
		advice = "; Set Machine chooses the computer"
	case among(name, "PlaybackSpeed"):
		advice = "; Set Speed and Set TypingSpeed give the pace"
	}
	p.warn(fmt.Sprintf("%s is for vhs, and is ignored%s", command, advice))

	switch {
	case among(name, "ScrollUp ScrollDown"):
		_, err = p.at(name, 0, Longest)
		if p.startsWith("0123456789") {
			p.word("#")
		}
	case among(name, "Env"):
		p.word("")
		_, err = p.value()
	case p.startsWith("{"): // a theme in JSON
		var closed bool
		if _, p.rest, closed = strings.Cut(p.rest, "}"); !closed {
			err = errors.New("the { has no } on its line")
		}
	default:
		_, err = p.needValue(name)
	}
	return err
}

func (p *parser) warn(text string) {
	const most = 30
	if text = p.place.Blame(errors.New("warning: " + text)).Error(); len(p.Warnings) < most && !slices.Contains(p.Warnings, text) {
		p.Warnings = append(p.Warnings, text)
	}
}
