package runtime

// DecodeHex gives a Text and a Mask to each form that has Hex.
func (t *Table) DecodeHex() {
	for _, str := range t.Strings {
		for i := range str.Forms {
			if f := &str.Forms[i]; f.Hex != "" {
				f.Text, f.Mask = fromHex(f.Hex)
			}
		}
	}
}

// fromHex returns the bytes of some pairs of digits with spaces between them, and the bits that count.
func fromHex(hex string) (text, mask string) {
	n := (len(hex) + 1) / 3
	b := make([]byte, 2*n)
	for i := 0; i < n; i++ {
		high, highBits := fromDigit(hex[3*i])
		low, lowBits := fromDigit(hex[3*i+1])
		b[i], b[n+i] = high<<4|low, highBits<<4|lowBits
	}
	both := string(b)
	return both[:n], both[n:]
}

// fromDigit returns the value of a hex digit in upper case or of a question mark, and the bits that count.
func fromDigit(c byte) (value, fixed byte) {
	switch {
	case c == '?':
		return 0, 0
	case c >= 'A':
		return c - 'A' + 10, 0xF
	}
	return c - '0', 0xF
}
