// Package input reads numbers from the file that is being scanned, and finds the entry point of a program.
//
// The generator copies this package into users' packages, so it keeps to Go 1.21 and to the rules of package
// specialize.
package input

import "encoding/binary"

// A File is the bytes that are being scanned.
type File []byte

// Size returns the length of the file.
func (f File) Size() int64 { return int64(len(f)) }

// CanRead reports whether the file has size bytes at an offset.
func (f File) CanRead(at, size int64) bool { return at >= 0 && at <= int64(len(f))-size }

// Uint8 returns the byte at an offset.
func (f File) Uint8(at int64) int64 { return int64(f[at]) }

// Uint16 returns the little-endian number of two bytes at an offset.
func (f File) Uint16(at int64) int64 { return int64(binary.LittleEndian.Uint16(f[at:])) }

// Uint32 returns the little-endian number of four bytes at an offset.
func (f File) Uint32(at int64) int64 { return int64(binary.LittleEndian.Uint32(f[at:])) }

// Uint16be returns the big-endian number of two bytes at an offset.
func (f File) Uint16be(at int64) int64 { return int64(binary.BigEndian.Uint16(f[at:])) }

// Uint32be returns the big-endian number of four bytes at an offset.
func (f File) Uint32be(at int64) int64 { return int64(binary.BigEndian.Uint32(f[at:])) }
