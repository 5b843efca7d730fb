package diagram

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
)

// mermaid writes the picture as a Mermaid flowchart.
func (p *picture) mermaid() []byte {
	b := bytes.NewBufferString("flowchart LR\n    entry[\" \"] --> s0\n    style entry fill:none,stroke:none\n")
	for s, st := range p.states {
		open, shut := "((", "))"
		if st.match {
			open, shut = "(((", ")))"
		}
		fmt.Fprintf(b, "    s%d%s%s%s\n", s, open, mermaidText(slices.Concat([]string{fmt.Sprint(s)}, st.caption, st.notes)...), shut)
		if st.visited {
			fmt.Fprintf(b, "    style s%d stroke:%s,stroke-width:2px\n", s, pathColour)
		}
	}
	for i, e := range p.edges {
		line := map[kind]string{extends: "==>", fallsBack: "-->", link: "-.->"}[e.kind]
		if e.kind != link {
			line += "|" + mermaidText(e.label()) + "|"
		}
		if fmt.Fprintf(b, "    s%d %s s%d\n", e.from, line, e.to); e.taken {
			fmt.Fprintf(b, "    linkStyle %d stroke:%s\n", i+1, pathColour)
		}
	}
	fmt.Fprintf(b, "    legend[%s]\n    style legend fill:none,stroke:none\n", mermaidText(p.legend...))
	return b.Bytes()
}

// mermaidText quotes lines as a label. Mermaid reads Markdown, HTML and more into
// a label, so ASCII punctuation is written as an entity.
func mermaidText(lines ...string) string {
	var b strings.Builder
	for _, r := range strings.Join(lines, "\n") {
		switch {
		case r == '\n':
			b.WriteString("<br>")
		case r == ' ' || r > '~' || '0' <= r && r <= '9' || 'a' <= r|0x20 && r|0x20 <= 'z':
			b.WriteRune(r)
		case r == '\\' || r == '$' || r == ':':
			// Even as entities these would begin \n, $$math$$ or fa:fa-icon, so an
			// invisible word joiner parts them from what follows.
			fmt.Fprintf(&b, "#%d;#8288;", r)
		default:
			fmt.Fprintf(&b, "#%d;", r)
		}
	}
	return `"` + b.String() + `"`
}
