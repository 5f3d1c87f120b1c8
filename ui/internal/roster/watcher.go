package roster

import (
	"os"
	"path/filepath"
	"sync"
)

// Watcher follows a class's roster as commands change it. It is safe for concurrent use.
type Watcher struct {
	Folder string

	mu     sync.Mutex
	roster *Roster
	stamp  os.FileInfo // nil if there was no file
}

// Current gives the roster, which must not be changed. One that
// cannot be read is reported once, and the last good one stays in force.
func (w *Watcher) Current() (*Roster, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	stamp, _ := os.Stat(filepath.Join(w.Folder, fileName)) // Read has the error
	if w.roster != nil && unchanged(stamp, w.stamp) {
		return w.roster, nil
	}
	r, err := Read(w.Folder)
	w.stamp = stamp
	if err == nil {
		w.roster = r
	}
	return w.roster, err
}

func unchanged(a, b os.FileInfo) bool {
	if a == nil || b == nil {
		return a == nil && b == nil
	}
	return os.SameFile(a, b) && a.ModTime().Equal(b.ModTime()) && a.Size() == b.Size()
}
