// Package text is YARA's module "string".
package text

import (
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// New returns the module.
func New() *module.Module {
	t := module.NewTable("string", func(host module.Host) (module.Host, bool) { return host, true })
	t.Add("length(s)", value.Int, func(_ module.Host, a module.Args) value.Value {
		return module.Int(int64(len(a[0].Text)))
	})
	t.Add("to_int(s)", value.Int, func(h module.Host, a module.Args) value.Value { return toInt(h, a[0].Text, 0) })
	t.Add("to_int(si)", value.Int, func(h module.Host, a module.Args) value.Value {
		return toInt(h, a[0].Text, a[1].Int)
	})
	return t.Module
}

// toInt reads a whole text as strtoll of C does. With the base 0, a prefix of 0x or 0 says which base is meant.
func toInt(host module.Host, text string, base int64) value.Value {
	const maxText = 1 << 20
	if len(text) > maxText {
		return value.Unknown("a number in a text of over 1 MiB")
	}
	if base < 0 || base == 1 || base > 36 || !host.Spend(2*int64(len(text))) {
		return value.Undefined
	}
	text = strings.TrimLeft(module.BeforeZero(text), " \t\n\v\f\r")
	digits := strings.TrimLeft(text, "+-")
	sign := text[:len(text)-len(digits)]
	switch {
	case (base == 0 || base == 16) && value.StartsFolded(digits, "0x"):
		digits, base = digits[2:], 16
	case base == 0 && strings.HasPrefix(digits, "0"):
		base = 8
	case base == 0:
		base = 10
	}
	n, err := strconv.ParseInt(sign+digits, int(base), 64)
	if err != nil || strings.ContainsAny(digits, "+-") {
		return value.Undefined
	}
	return module.Int(n)
}
