package suite

import (
	"bytes"
	"fmt"
	"html"
	"math"
	"os"
	"strings"

	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

// drawChart writes an SVG with a group of bars for each row.
func drawChart(path string, rows []row) error {
	const left, width, top, bar, gap = 300, 520, 44, 8, 12
	series := []struct{ name, colour string }{
		{"simd", "#0b5fa5"}, {"portable", "#6db1e6"}, {"Hyperscan", "#e08a1e"}, {"bytes.Count", "#8a8a8a"},
	}
	scale := 10.0
	for _, r := range rows {
		for _, s := range series {
			if speed := r.Speeds[s.name]; speed > scale {
				scale = 10 * math.Ceil(speed/10)
			}
		}
	}
	step := len(series)*bar + gap
	bottom := top + len(rows)*step

	var b bytes.Buffer
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" `+
		`font-size="12">`+"\n", left+width+50, bottom+40)
	b.WriteString(`<title>Speed on the everyday patterns</title><rect width="100%" height="100%" fill="white"/>` + "\n")
	for i, s := range series {
		fmt.Fprintf(&b, `<rect x="%d" y="12" width="12" height="12" fill="%s"/><text x="%d" y="22">%s</text>`+"\n",
			left+130*i, s.colour, left+130*i+17, s.name)
	}
	for tick := 0.0; tick <= scale; tick += 10 {
		x := left + width*tick/scale
		fmt.Fprintf(&b, `<path d="M%.0f %dV%d" stroke="#e2e2e2"/><text x="%.0[1]f" y="%[4]d" `+
			`text-anchor="middle">%.0f</text>`+"\n", x, top-6, bottom, bottom+14, tick)
	}
	fmt.Fprintf(&b, `<text x="%d" y="%d" text-anchor="middle">GB/s on one core</text>`+"\n", left+width/2, bottom+32)
	for n, r := range rows {
		y := top + n*step
		label := html.EscapeString(r.haystack + ": " + strings.Trim(r.label, "`"))
		fmt.Fprintf(&b, `<text x="%d" y="%d" text-anchor="end">%s</text>`+"\n", left-8, y+20, label)
		for i, s := range series {
			speed, length := r.Speeds[s.name], 0.0
			if !math.IsNaN(speed) {
				length = width * speed / scale
			}
			fmt.Fprintf(&b, `<rect x="%d" y="%d" width="%.1f" height="%d" fill="%s"/><text x="%.0f" y="%d" `+
				`font-size="8">%s</text>`+"\n",
				left, y+i*bar, length, bar-1, s.colour, left+length+3, y+i*bar+7, measure.Figure(speed))
		}
	}
	b.WriteString("</svg>\n")
	return os.WriteFile(path, b.Bytes(), 0o666)
}
