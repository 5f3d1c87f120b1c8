package classroom

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"sync/atomic"

	"github.com/pkg/sftp"

	"cathode/tape/workspace"
	"cathode/ui/internal/crash"
	"cathode/ui/internal/headless"
)

// serveSFTP is what sftp, a modern scp and file managers speak.
func (se *session) serveSFTP(context.Context) (headless.Status, error) {
	se.log.Info("command", "name", "sftp")
	t := &transfers{session: se}
	stream := struct {
		io.Reader
		io.WriteCloser
	}{se, se.channel}
	err := sftp.NewRequestServer(stream, sftp.Handlers{FileGet: t, FilePut: t, FileCmd: t, FileList: t}).Serve()
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return headless.Ended, err
}

// transfers is a shelf as package sftp wants it, which calls it on goroutines of its own.
type transfers struct {
	*session
	open atomic.Int32
	said atomic.Pointer[string] // last
}

// answer keeps a panic from the process, and the server's paths from the client.
func (t *transfers) answer(do func() error) (err error) {
	if crashed := crash.Catch(func() { err = do() }); crashed != nil {
		t.log.Error("panic", "error", crashed)
		return errBug
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return sftp.ErrSSHFxNoSuchFile
	case errors.Is(err, fs.ErrPermission):
		return sftp.ErrSSHFxPermissionDenied
	}
	return workspace.Cause(err)
}

// explain says why a file is refused, since all that OpenSSH shows of the protocol's own answer is "Failure".
func (t *transfers) explain(name string, err error) error {
	if err != nil {
		text := about(path.Base(name), err).Error()
		if last := t.said.Swap(&text); last == nil || *last != text {
			t.say(text)
		}
	}
	return err
}

// handle is a file or a listing that the client has open. It has whichever parts suit.
type handle struct {
	*transfers
	fileInfos
	reader io.ReaderAt
	upload *upload
	finish func() error
}

// hold counts a handle while it is open.
func (t *transfers) hold(open func(*handle) error) (*handle, error) {
	h := &handle{transfers: t, finish: func() error { return nil }}
	err := fmt.Errorf("at most %d files may be open at once", mostOpenFiles)
	if t.open.Add(1) <= mostOpenFiles {
		err = t.answer(func() error { return open(h) })
	}
	if err != nil {
		t.open.Add(-1)
	}
	return h, err
}

func (t *transfers) Fileread(r *sftp.Request) (io.ReaderAt, error) {
	return t.hold(func(h *handle) error {
		file, err := t.shelf().open(r.Filepath)
		h.reader, h.finish = file, file.Close
		return err
	})
}

func (t *transfers) Filewrite(r *sftp.Request) (io.WriterAt, error) {
	if r.Pflags().Append { // a file is replaced whole
		return nil, sftp.ErrSSHFxOpUnsupported
	}
	return t.hold(func(h *handle) (err error) {
		h.upload, err = t.shelf().create(r.Filepath)
		h.finish = h.upload.Close
		return t.explain(r.Filepath, err)
	})
}

func (t *transfers) Filecmd(r *sftp.Request) error {
	return t.answer(func() error {
		switch r.Method {
		case "Remove":
			return t.shelf().remove(r.Filepath)
		case "Rename":
			return t.shelf().rename(r.Filepath, r.Target)
		case "Setstat": // clients insist, and modes and times are the server's affair
			return nil
		}
		return fs.ErrPermission
	})
}

func (t *transfers) Filelist(r *sftp.Request) (sftp.ListerAt, error) {
	switch r.Method {
	case "List":
		return t.hold(func(h *handle) (err error) {
			h.fileInfos, err = t.shelf().list(r.Filepath)
			return err
		})
	case "Stat":
		one := make(fileInfos, 1)
		return one, t.answer(func() (err error) {
			one[0], err = t.shelf().stat(r.Filepath)
			return err
		})
	}
	return nil, sftp.ErrSSHFxOpUnsupported
}

func (h *handle) ReadAt(p []byte, offset int64) (n int, err error) {
	err = h.answer(func() (err error) {
		n, err = h.reader.ReadAt(p, offset)
		return err
	})
	return n, err
}

func (h *handle) WriteAt(p []byte, offset int64) (n int, err error) {
	err = h.answer(func() (err error) {
		n, err = h.upload.WriteAt(p, offset)
		return h.explain(h.upload.name, err)
	})
	return n, err
}

// TransferError comes before Close when the link has dropped, and keeps half a file from replacing a whole one.
func (h *handle) TransferError(error) {
	if h.upload != nil {
		h.upload.Discard()
	}
}

func (h *handle) Close() error {
	h.open.Add(-1)
	return h.answer(h.finish)
}

type fileInfos []fs.FileInfo

func (files fileInfos) ListAt(into []fs.FileInfo, offset int64) (int, error) {
	if offset >= int64(len(files)) {
		return 0, io.EOF
	}
	return copy(into, files[offset:]), nil
}
