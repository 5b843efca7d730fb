package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A generator is another tool that turns patterns into Go.
type generator struct {
	command []string
	source  string                      // its input, given a function's name and the rules
	rule    func(pattern string) string // the rule that counts one pattern
}

// re2goSetup starts the rules of re2go for an input b that has no zero at its end.
const re2goSetup = `
	/*!re2c
		re2c:yyfill:enable = 0;
		re2c:eof = 0;
		re2c:define:YYCTYPE = byte;
		re2c:define:YYPEEK = "peek(cursor)";
		re2c:define:YYSKIP = "cursor++";
		re2c:define:YYBACKUP = "marker = cursor";
		re2c:define:YYRESTORE = "cursor = marker";
		re2c:define:YYLESSTHAN = "len(b) <= cursor";`

// re2goVariables declares what those rules use.
const re2goVariables = `
	var cursor, marker int
	_ = marker
	peek := func(i int) byte {
		if i < len(b) {
			return b[i]
		}
		return 0
	}`

// Both get a scanner that takes the longest match at each place, or skips a byte.
var generators = map[string]generator{
	"re2go": {
		command: []string{"re2go"},
		source: `package main

func %s(b []byte) (n int) {` + re2goVariables + `
	for {` + re2goSetup + `
%s
		* { continue }
		$ { return n }
	*/
	}
}
`,
		rule: func(p string) string { return `"` + eachByte(p, `\x%02x`) + `" { n++; continue }` },
	},
	"Ragel": {
		command: []string{"ragel", "-Z", "-G2"},
		source: `package main

%%%%{
	machine %[1]s;
	main := |*
%[2]s
		any;
	*|;
	write data;
}%%%%

func %[1]s(data []byte) (n int) {
	var cs, p, ts, te, act int
	pe, eof := len(data), len(data)
	%%%% write init;
	%%%% write exec;
	_, _, _ = ts, te, act
	return n
}
`,
		rule: func(p string) string { return eachByte(p, "0x%02x ") + "=> { n++ };" },
	},
}

func eachByte(s, format string) string {
	var b strings.Builder
	for _, c := range []byte(s) {
		fmt.Fprintf(&b, format, c)
	}
	return b.String()
}

// generate writes a function that counts the patterns, if the tool is installed.
func (g generator) generate(work, name string, patterns []string) (found bool, err error) {
	if _, err := exec.LookPath(g.command[0]); err != nil {
		return false, nil
	}
	var rules []string
	for _, p := range patterns {
		rules = append(rules, g.rule(p))
	}
	if err := os.WriteFile(filepath.Join(work, name+".in"), fmt.Appendf(nil, g.source, name, strings.Join(rules, "\n")),
		0o666); err != nil {
		return false, err
	}
	return true, execute(work, g.command[0], append(g.command[1:], "-o", name+".go", name+".in")...)
}
