package verify

import "encoding/binary"

// StartsKey reports whether the key stands at b[i], as far as its first 32 bytes tell.
func (k *Key) StartsKey(b []byte, i int) bool {
	if k.Case.Folds {
		for _, w := range k.Words {
			if k.load(b[i+w.From:i+w.To])|w.CaseBits != w.Bytes {
				return false
			}
		}
		return true
	}
	for _, part := range k.Parts {
		if string(b[i+part.From:i+part.To]) != part.Text {
			return false
		}
	}
	return true
}

// load returns the bytes of b as a little-endian number.
func (k *Key) load(b []byte) uint64 {
	switch k.WordSize {
	case 8:
		return binary.LittleEndian.Uint64(b)
	case 4:
		return uint64(binary.LittleEndian.Uint32(b))
	case 2:
		return uint64(binary.LittleEndian.Uint16(b))
	}
	return uint64(b[0])
}
