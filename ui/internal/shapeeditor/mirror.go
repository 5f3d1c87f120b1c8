package shapeeditor

// Mirror gives a copy for someone who looks on. It is only to be drawn, which leaves the original as it is.
func (e *Editor) Mirror() *Editor {
	mirror := *e
	mirror.Box, mirror.buttons = newBox(), nil
	mirror.past, mirror.future = nil, nil
	return &mirror
}

// Mirror is as for an Editor.
func (e *CharacterEditor) Mirror() *CharacterEditor {
	mirror := *e
	mirror.Box, mirror.buttons = newBox(), nil
	mirror.past = nil
	return &mirror
}
