package quote

import (
	"strconv"
	"testing"
)

func TestQuoting(t *testing.T) {
	for _, tt := range [][2]string{
		{Line(`a b\é`), `a b\é`},
		{Line("a\x1b[2J\n"), `"a\x1b[2J\n"`},
		{Line("\xff"), `"\xff"`},
		{Line("a\u202eb"), `"a\u202eb"`},
		{Line("Screenshot at 9.41\u202fAM\u3000\u00a0👩\u200d💻.png"), "Screenshot at 9.41\u202fAM\u3000\u00a0👩\u200d💻.png"},
		{Line("a\u2066\u0085"), `"a\u2066\u0085"`},
		{Comment("a\ufeff"), `"a\ufeff"`},
		{Short("é\n", 2), `"é"...`},
		{JSON("é\"\\\n\x7f\u009b\xff"), `"é\"\\\u000a\u007f\u009b` + "\ufffd\""},
	} {
		if tt[0] != tt[1] {
			t.Errorf("got %s, want %s", tt[0], tt[1])
		}
	}
}

func TestEveryByteSurvives(t *testing.T) {
	seen := map[string]bool{}
	for c := range 256 {
		s := string([]byte{byte(c)})
		if got, err := strconv.Unquote(ASCII(s)); got != s || err != nil {
			t.Errorf("ASCII(%q) reads back as %q, %v", s, got, err)
		}
		seen[Byte(byte(c))] = true
	}
	if len(seen) != 256 {
		t.Errorf("Byte has %d spellings for 256 bytes", len(seen))
	}
}
