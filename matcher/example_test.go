package matcher_test

import (
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/kmpgen/kmpgen/matcher"
)

func ExampleNew() {
	m, err := matcher.New([]string{"he", "she", "hers"}, matcher.Options{FoldCase: true})
	if err != nil {
		log.Fatal(err)
	}
	for at, p := range m.OverlappingString("Ushers") {
		fmt.Println(at, m.Name(p))
	}
	// Output:
	// 1 she
	// 2 he
	// 2 hers
}

func ExampleRead() {
	const signatures = `
		PDF  = "%PDF-"
		WebP = "RIFF" [4] "WEBP"
	`
	m, err := matcher.Read(strings.NewReader(signatures), matcher.Signatures, matcher.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if p, ok := m.PrefixString("RIFF\x24\x00\x00\x00WEBPVP8"); ok {
		fmt.Println(m.Name(p), m.Len(p))
	}
	// Output: WebP 12
}

func ExampleMatcher_Which() {
	m, err := matcher.New([]string{"he", "she", "hers", "x"}, matcher.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.Which(nil, []byte("ushers, she")))
	// Output: [0 1 2]
}

func ExampleMatcher_ReplaceStringFunc() {
	m, err := matcher.New([]string{"go", "привет"}, matcher.Options{FoldUnicode: true, WholeWords: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.ReplaceStringFunc("Привет, Go GO gopher", func(match string, _ int) string { return "*" + match + "*" }))
	// Output: *Привет*, *Go* *GO* gopher
}

func ExampleMatcher_NewRedactor() {
	m, err := matcher.New([]string{"hunter2"}, matcher.Options{})
	if err != nil {
		log.Fatal(err)
	}
	w := m.NewRedactor(os.Stdout, "***")
	defer w.Close()
	io.WriteString(w, "password: hun")
	io.WriteString(w, "ter2\n")
	// Output: password: ***
}

func ExampleMatcher_All() {
	m, text := matcher.MustNew([]string{"he", "hers", "his"}, matcher.Options{FoldCase: true}), []byte("His and hers")
	for start, pattern := range m.All(text) {
		end := start + m.Len(pattern)
		fmt.Println(start, end, pattern, string(text[start:end]))
	}
	// Output:
	// 0 3 2 His
	// 8 12 1 hers
}

func ExampleRedactor_Use() {
	secrets := []string{"hunter2"}
	w := matcher.MustNew(secrets, matcher.Options{}).NewRedactorFunc(os.Stdout, func(dst, _ []byte, patterns []int) []byte {
		return fmt.Appendf(dst, "<secret %d>", patterns[0])
	})
	fmt.Fprint(w, "from hun")
	w.Use(matcher.MustNew(append(secrets, "swordfish"), matcher.Options{}))
	fmt.Fprintln(w, "ter2 to swordfish")
	w.Close()
	// Output: from <secret 0> to <secret 1>
}
