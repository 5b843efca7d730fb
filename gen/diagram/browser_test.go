//go:build long

package diagram

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/oracle"
	"github.com/kmpgen/kmpgen/internal/testenv"
)

// TestInBrowser has testdata/browser/check.mjs drive these files in Chromium.
func TestInBrowser(t *testing.T) {
	t.Parallel()
	node, chromium := testenv.Tool(t, "node"), testenv.Tool(t, "chromium")
	script, _ := filepath.Abs("testdata/browser/check.mjs")
	if _, err := os.Stat("testdata/browser/node_modules"); err != nil {
		testenv.Missing(t, "the result of npm install in testdata/browser")
	}

	hostile := literals(false, "</script><img src=x onerror=alert(1)><!--")
	wild := oracle.Case{Fold: true, Patterns: []automaton.Pattern{
		{Name: "</title><b>`*x*`$$y$$#35;\"", Bytes: []byte("a.cd@"), Mask: []byte("\xff\x00\xff\xff\xf0")}, {Bytes: []byte("d\n")},
	}}.Automaton()
	dir := testenv.NewDir(t)
	dir.Write("dfa.html", string(render(t, slides[0], Options{Format: HTML, Text: []byte("abababac")})))
	dir.Write("fail.html", string(render(t, slides[0], Options{Format: HTML, View: Fail, Text: []byte("ababab")})))
	dir.Write("hostile.html", string(render(t, hostile, Options{Format: HTML})))
	dir.Write("wild.html", string(render(t, wild, Options{Format: HTML, Text: []byte("A\xffcDa d\n")})))
	dir.Write("bytes.mmd", string(render(t, slides[6], Options{Format: Mermaid, Text: []byte("\"x")})))
	dir.Write("wild.mmd", string(render(t, wild, Options{Format: Mermaid, View: Fail})))
	dir.Write("keywords.mmd", string(render(t, literals(false, "flex direction LR", "a direction\u00a0TB ¶ß"), Options{Format: Mermaid})))
	dir.Run(node, script, chromium)
}
