package cases

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const mib = 1 << 20

// GoRoot returns the folder of the Go installation.
func GoRoot() (string, error) {
	out, err := exec.Command("go", "env", "GOROOT").Output()
	return strings.TrimSpace(string(out)), err
}

// Haystacks returns the texts that come from the Go installation or from a seed.
func Haystacks() (map[string][]byte, error) {
	root, err := GoRoot()
	if err != nil {
		return nil, err
	}
	texts := map[string][]byte{
		"dna":         random(1, "ACGT"),
		"dna sample":  random(2, "ACGT"),
		"gc-rich dna": random(3, "GGGGGGGCCCCCCCAAATTT"), "gc-rich dna sample": random(4, "GGGGGGGCCCCCCCAAATTT"),
	}
	for name, glob := range map[string]string{
		"prose": "src/testdata/Isaac.Newton-Opticks.txt", "code": "src/net/http/*.go", "binary": "bin/gofmt*",
		"binary sample": "pkg/tool/*/asm*", "html": "doc/go_spec.html", "runtime": "src/runtime/m*.go",
	} {
		paths, _ := filepath.Glob(filepath.Join(root, glob))
		if len(paths) == 0 {
			return nil, fmt.Errorf("the Go installation has no %s", glob)
		}
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			texts[name] = append(texts[name], data...)
		}
		texts[name] = texts[name][:min(len(texts[name]), mib)]
	}
	texts["prose, CRLF"] = bytes.ReplaceAll(texts["prose"], []byte("\n"), []byte("\r\n"))
	return texts, nil
}

func random(seed uint64, alphabet string) []byte {
	rng := rand.New(rand.NewPCG(seed, 0))
	b := make([]byte, mib)
	for i := range b {
		b[i] = alphabet[rng.IntN(len(alphabet))]
	}
	return b
}

func repeated(unit string) []byte { return bytes.Repeat([]byte(unit), mib/len(unit)+1)[:mib] }

// Dictionary is the word list of Debian's package wamerican.
const Dictionary = "/usr/share/dict/american-english"

// Words returns n evenly spaced words of at least a given number of letters, or nil if the
// dictionary is missing.
func Words(n, letters int) (picks []string) {
	data, _ := os.ReadFile(Dictionary)
	var long []string
	for word := range strings.FieldsSeq(string(data)) {
		if len(word) >= letters &&
			!strings.ContainsFunc(word, func(r rune) bool { return r|0x20 < 'a' || r|0x20 > 'z' }) {
			long = append(long, word)
		}
	}
	for i := 0; i < n && n <= len(long); i++ {
		picks = append(picks, long[i*len(long)/n])
	}
	return picks
}
