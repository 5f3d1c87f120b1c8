// Package acceptance tests cathode through the commands that users type: in
// this process, as a process of its own, in a terminal and over SSH.
package acceptance
