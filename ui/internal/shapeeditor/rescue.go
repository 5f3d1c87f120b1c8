package shapeeditor

// Rescue saves unsaved shapes under a new name, for when nobody is there to ask.
func (e *Editor) Rescue() error {
	if !e.Unsaved() {
		return nil
	}
	folder := e.host.Workspace()
	return folder.Write(folder.Unused("unsaved-shapes", shapeFile), shapeFile, e.memory.data)
}
