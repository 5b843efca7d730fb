package diagram

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
)

// mermaid writes the picture as a Mermaid flowchart.
func (p *picture) mermaid() []byte {
	b := bytes.NewBufferString("flowchart " + p.rankDirection() + "\n")
	b.WriteString("    entry[\" \"] --> s0\n    style entry fill:none,stroke:none\n")
	for s, st := range p.states {
		open, shut := "((", "))"
		if st.match {
			open, shut = "(((", ")))"
		}
		fmt.Fprintf(b, "    s%d%s%s%s\n", s, open, mermaidText(p.lines(s)...), shut)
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
	if legend := append(p.strip.lines(), p.legend...); legend != nil {
		fmt.Fprintf(b, "    legend[%s]\n    style legend fill:none,stroke:none\n", mermaidText(legend...))
	}
	return b.Bytes()
}

// What Mermaid draws unless the site that runs it says otherwise.
const (
	maxMermaidEdges = 500
	maxMermaidText  = 50_000 // in UTF-16 units, as JavaScript counts
)

// mermaidExcess says which of Mermaid's limits source is past, or returns "".
func (p *picture) mermaidExcess(source []byte) string {
	var past []string
	if n := len(p.edges) + 1; n > maxMermaidEdges { // with the start arrow
		past = append(past, fmt.Sprintf("%d edges, over its limit of 500 (maxEdges)", n))
	}
	if n := len(utf16.Encode(bytes.Runes(source))); n > maxMermaidText {
		past = append(past, fmt.Sprintf("%d characters, over its limit of 50,000 (maxTextSize)", n))
	}
	if past == nil {
		return ""
	}
	return "Mermaid will refuse this diagram, which has " + strings.Join(past, ", and ") +
		": try -view fail, fewer patterns or another format"
}

// mermaidText quotes lines as a label. Mermaid reads Markdown, HTML and more into
// a label, so ASCII punctuation is written as an entity.
func mermaidText(lines ...string) string {
	var b strings.Builder
	for _, r := range strings.Join(lines, "\n") {
		switch {
		case r == '\n':
			b.WriteString("<br>")
		case r == ' ' && strings.HasSuffix(b.String(), "direction"), r > '~' && unicode.IsSpace(r), r == '\uFEFF':
			// Mermaid takes any line with "direction LR" in it for that statement.
			fmt.Fprintf(&b, "#%d;", r)
		case r == '¶' || r == 'ﬂ':
			// These begin the marks that Mermaid spells entities with while it parses.
			fmt.Fprintf(&b, "%c#8288;", r)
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

// checkedMermaid is like mermaid, and tells warn, unless that is nil, if Mermaid would refuse the result.
func (p *picture) checkedMermaid(warn func(string)) []byte {
	source := p.mermaid()
	if excess := p.mermaidExcess(source); excess != "" && warn != nil {
		warn(excess)
	}
	return source
}
