package cases

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"strings"
)

// Indicators returns very large sets of the kinds that threat feeds list, and a seeded log. Its
// lines have others of each kind, and one in a hundred has one of the set.
func Indicators() (sets []Set, log []byte) {
	rng := rand.New(rand.NewPCG(7, 0))
	words := Words(8000, 3)
	if words == nil {
		return nil, nil
	}
	word := func() string { return strings.ToLower(words[rng.IntN(len(words))]) }
	kinds := []func() string{
		func() string { return fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, rng.Uint64()))) },
		func() string {
			return word() + []string{"", "", "-"}[rng.IntN(3)] + word() +
				[]string{".com", ".com", ".net", ".org", ".ru", ".info"}[rng.IntN(6)]
		},
		func() string {
			return fmt.Sprintf("%d.%d.%d.%d", 1+rng.IntN(223), rng.IntN(256), rng.IntN(256), 1+rng.IntN(254))
		},
	}
	for i, label := range []string{"10,000 digests", "20,000 domains", "20,000 addresses"} {
		s := Set{Label: label, Haystack: "access log"}
		for range 10_000 * min(i+1, 2) {
			s.Patterns = append(s.Patterns, kinds[i]())
		}
		sets = append(sets, s)
	}
	one := func(kind int) string {
		if rng.IntN(100) == 0 {
			return sets[kind].Patterns[rng.IntN(len(sets[kind].Patterns))]
		}
		return kinds[kind]()
	}
	var b bytes.Buffer
	for b.Len() < mib {
		fmt.Fprintf(&b, "2024-05-%02dT%02d:%02d:%02dZ client=%s host=%s GET /%s/%s status=200 bytes=%d",
			1+rng.IntN(28), rng.IntN(24), rng.IntN(60), rng.IntN(60), one(2), one(1), word(), word(), rng.IntN(1e5))
		if rng.IntN(3) == 0 {
			b.WriteString(" sha256=" + one(0))
		}
		b.WriteByte('\n')
	}
	return sets, b.Bytes()
}
