package search

// derive fills in the tables that follow from the patterns.
func (m *Machine) derive() {
	if m.Verify.Packed {
		m.Verify.Unpack()
	}
	m.DFA.DeriveStates(m.Verify.KeyOf)
	if m.Sieved {
		m.Sieve.Derive(len(m.Verify.Patterns), m.Verify.KeyOf)
		m.derivePrefilters()
	}
	if m.Indexed {
		m.derivePrefixIndex()
	}
}
