//go:build long

package patterns

import (
	"io"
	"strings"
	"testing"
)

func TestEndlessFilesAreRefused(t *testing.T) {
	for _, tt := range []struct {
		add                 func(*Set, string, io.Reader) error
		start, repeat, want string
	}{
		{(*Set).AddList, "", "y\n", "f:1000001:1: more patterns than the limit of 1,000,000"},
		{(*Set).AddList, "", "y", "limit of 16 MiB"},
		{(*Set).AddSigs, "A = ", "00", "limit of 16 MiB"},
		{(*Set).AddSigs, `A = "`, "y", "limit of 16 MiB"},
		{(*Set).AddSigs, "#", "y", "limit of 128 MiB"},
	} {
		r := io.MultiReader(strings.NewReader(tt.start), &endless{text: strings.Repeat(tt.repeat, 4096)})
		if err := tt.add(new(Set), "f", r); err == nil || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("endless %q: %v, want %s", tt.repeat, err, tt.want)
		}
	}
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}
