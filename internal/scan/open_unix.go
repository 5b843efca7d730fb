//go:build unix

package scan

import "syscall"

// regularFileFlags change nothing for a regular file, but spare package os four
// system calls for each, and keep a FIFO put in its place from blocking.
const regularFileFlags = syscall.O_NONBLOCK
