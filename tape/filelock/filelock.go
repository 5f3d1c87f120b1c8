// Package filelock has locks that are released when their file is closed or their process dies.
package filelock
