package workspace

import (
	"crypto/rand"
	"os"
	"strings"
	"time"

	"cathode/tape/filelock"
)

const (
	draftPrefix, draftSuffix = ".cathode-", ".draft"
	// timeToLock is far more than passes between making a draft and locking it.
	timeToLock = time.Minute
)

func draftName() string { return draftPrefix + rand.Text()[:12] + draftSuffix }

// sweep removes the drafts whose writers were killed. What it cannot remove does no harm.
func sweep(root *os.Root) {
	folder, err := root.Open(".")
	if err != nil {
		return
	}
	defer folder.Close()
	names, _ := folder.Readdirnames(0)
	for _, name := range names {
		if strings.HasPrefix(name, draftPrefix) && strings.HasSuffix(name, draftSuffix) && abandoned(root, name) {
			_ = root.Remove(name)
		}
	}
}

// abandoned says no when in doubt. A writer locks its draft before the first byte, and the lock dies with it.
func abandoned(root *os.Root, name string) bool {
	info, err := root.Lstat(name)
	if err != nil || !info.Mode().IsRegular() || info.Size() == 0 && time.Since(info.ModTime()) < timeToLock {
		return false
	}
	file, err := root.Open(name)
	if err != nil {
		return false
	}
	defer file.Close()
	return filelock.Try(file, filelock.Shared) == nil
}
