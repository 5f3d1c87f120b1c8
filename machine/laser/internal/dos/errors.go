// Package dos keeps files in a workspace as Apple's DOS 3.3 kept them on a disk.
// Its functions fail by basic.Raise, with DOS's codes.
package dos

import (
	"errors"
	"fmt"
	"io/fs"
	"syscall"

	"cathode/basic"
	"cathode/tape/listing"
	"cathode/tape/workspace"
)

// The codes of the errors, as ONERR shows them.
const (
	RangeError       = 2
	WriteProtected   = 4
	EndOfData        = 5
	FileNotFound     = 6
	IOError          = 8
	DiskFull         = 9
	SyntaxError      = 11
	NoBuffers        = 12
	FileTypeMismatch = 13
)

// Message gives what DOS says for an error, or nothing for one that is not its own.
func Message(code int) string {
	return map[int]string{
		RangeError: "RANGE ERROR", WriteProtected: "WRITE PROTECTED", EndOfData: "END OF DATA",
		FileNotFound: "FILE NOT FOUND", IOError: "I/O ERROR", DiskFull: "DISK FULL", SyntaxError: "SYNTAX ERROR",
		NoBuffers: "NO BUFFERS AVAILABLE", FileTypeMismatch: "FILE TYPE MISMATCH",
	}[code]
}

func fail(code int, format string, values ...any) { basic.Raise(code, fmt.Sprintf(format, values...)) }

// Check raises DOS's error for the host's, which has been put in plain words.
func Check(err error) {
	code := IOError
	switch _, inText := errors.AsType[*listing.Problem](err); {
	case err == nil:
		return
	case errors.Is(err, fs.ErrNotExist):
		code = FileNotFound
	case errors.Is(err, workspace.ErrName):
		code = SyntaxError
	case errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS):
		code = WriteProtected
	case errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) || errors.Is(err, syscall.EFBIG):
		code = DiskFull
	case inText || errors.Is(err, listing.ErrBinary) || errors.Is(err, listing.ErrTooLarge) || errors.Is(err, listing.ErrOtherMachine):
		code = FileTypeMismatch
	}
	basic.Raise(code, err.Error())
}
