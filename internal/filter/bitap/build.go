// Package bitap is the filter for a set of up to eight keys, which needs no hashing.
package bitap

// A Filter tests the first few bytes of each key at every place.
type Filter struct {
	Places *[256]uint64 `doc:"says where the keys have each byte. Bit k of byte i is set if key k has it at offset i, where the keys are counted from the shortest."`
	Needs  uint64       `doc:"has bit k of byte i set if key k has a byte at offset i"`

	EveryOther bool // it looks at only one byte of the input in two
}
