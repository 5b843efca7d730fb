package plan

// FewKeys is the filter for a set of up to eight keys, which needs no hashing.
type FewKeys struct {
	Places *[256]uint64 `doc:"says where the keys have each byte: bit k of byte i is set if key k has it at offset i."`
	Needs  uint64       `doc:"has bit k of byte i set if key k has a byte at offset i"`
}

// fewOffsets is how many offsets of a key it tests. The other three bytes of a word let it
// read four bytes of input between two tests.
const fewOffsets = 5

func (m *model) fewKeys(keys []string) FewKeys {
	f := FewKeys{Places: new([256]uint64), Needs: 0xFF << len(keys) & 0xFF} // a key that is not there fits nowhere
	for k, key := range keys {
		for i := range min(len(key), fewOffsets) {
			f.Needs |= 1 << (8*i + k)
			for c := range m.twins(key[i]) {
				f.Places[c] |= 1 << (8*i + k)
			}
		}
	}
	return f
}
