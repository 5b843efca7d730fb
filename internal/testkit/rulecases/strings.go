package rulecases

import "strings"

// addStrings adds cases at the edges of what strings mean.
func addStrings(add func(strings, input string, holds bool, conditions ...string)) {
	repeat := strings.Repeat
	add(`$a = /(nc|ncat)/ fullword`, "run ncat", true, "!a == 4 and #a == 1")
	add(`$a = /c2[_-]?(addr|address)/ fullword`, "set c2_address", true, "$a at 4")
	add(`$a = /(nc|ncat)/ fullword wide`, "n\x00c\x00a\x00t\x00", true, "!a == 8")
	add(`$a = /ab.{0,3}/ fullword`, "ab cdef", false, "$a")
	add(`$a = /http.{1,80}\.php/ fullword`, "get http://x.org/a.php and see b.phpinfo", true, "@a == 4 and !a == 18")
	add(`$a = /cmd.*?\.exe/ fullword`, "cmd a.execute b.exe", true, "!a == 19")
	add(`$a = /a.*b\d{0,2}|ac+/ fullword`, "a b12 b123", true, "!a == 5")
	add(`$a = /a.*b\d{0,2}|ac+/ fullword`, "a b123", false, "$a")
	add(`$a = /a(b|b.c)*d|a.?/ fullword`, "ab cdx", true, "!a == 2")
	add(`$a = /`+repeat("(a|ab)", 14)+`/ fullword`, repeat("ab", 14), true, "!a == 28")
	add(`$a = /(C\d|[Cc]md)\.exe/`, "cmd.exe", true, "$a")
	add(`$a = /<a[^>]*evil[^>]*>/`, "<a"+repeat(" ", 2500)+"evil"+repeat(" ", 2500)+">", true, "$a", "$a at 0",
		"!a == 5007")
	add(`$a = /<a[^>]*evil[^>]*>/`, "<a"+repeat(" ", 4500)+"evil>", true, "$a", "$a at 0")
	add(`$a = /ab.*WXYZ.*tennessee state/`, "ab"+repeat("q", 2100)+"WXYZ"+repeat("q", 2100)+"tennessee state", true,
		"$a")
	add(`$a = /a.*tennessee/ wide`, widen("a"+repeat("q", 4086)+"tennessee"), true, "!a == 8192")
	add(`$a = /a.{0,5000}b/`, "a"+repeat("q", 5000)+"b", true, "$a")
	add(`$a = /a.{0,5000}b/`, "a"+repeat("q", 5001)+"b", false, "$a")
	add(`$a = /a(\w{1,30}\s){0,8000}b/`, "aq b", true, "$a")
	add(`$a = /BEGIN.{0,8000}?END!/s`, "BEGIN"+repeat("x", 5000)+"END!", true, "!a == 5009")
	add(`$a = /^[a-z]+\b/`, repeat("a", 5000)+"_", false, "$a")
	add(`$a = /[a-z]+/ fullword`, repeat("a", 5000)+"_", true, "!a == 5000")
	add(`$a = /[a-z]+/ fullword`, repeat("a", 9000), false, "$a")
	add(`$a = { 41 [0-3] 42 [250] 47 } $k = "KEYSTRING"`, "ABB"+repeat(".", 250)+"G KEYSTRING", true,
		"$a and $k", "$a at 0 and $k", "#a == 1 and !a == 254 and #k == 1")
	add(`$a = { 41 [0-93] 42 }`, repeat("A"+repeat("B", 94), 40), true, "#a == 40")

	// A jump has exactly its lengths, whether it is short or long.
	add(`$a = { 41 [1-3] 42 }`, "AB A....B", false, "$a")
	add(`$a = { 41 [201-203] 42 }`, "A"+repeat(".", 200)+"B...B", false, "$a")
	add(`$a = { 41 [201-203] 42 }`, "A"+repeat(".", 203)+"B", true, "$a")

	// The distance to the literal of wide text counts twice.
	add(`$a = /[a-z]{6}LITERAL/ wide`, widen("-abcdefLITERAL"), true, "@a == 2")

	// Some alternatives have no room among the literals.
	var alternatives []string
	for n := range 519 {
		alternatives = append(alternatives, string(rune('A'+n%26))+string(rune('A'+n/26))+"z")
	}
	add("$a = /"+strings.Join(alternatives, "|")+"/", "YTz", true, "$a")

	add(`$a = "zz"`, "abc", true, "#a == 0", "#a < 1", "#a >= 0", "not $a", "for all of them : (not $)")
	add("", "abc", true, "1"+repeat("0", 400)+".0 > 1MB", "not -1"+repeat("0", 400)+".0 > 0")
}

func widen(text string) string { return strings.Join(strings.Split(text, ""), "\x00") + "\x00" }

// Large returns cases whose inputs or rules once took a long time, or ran into a limit.
func Large() []Case {
	repeat := strings.Repeat
	zeros := repeat("\x00", 1_100_000)
	var alternatives []string
	for n := range 519 {
		alternatives = append(alternatives, repeat("a", n+1)+"b")
	}
	return []Case{
		{"$a = /" + strings.Join(alternatives, "|") + "/", "$a", "aab", true},
		{`$a = /[A-Za-z0-9+\/]{200,}={1,2}/`, "$a", repeat("QUJD", 25000) + "==", true},
		{`$a = /[\w ]{2,32} [\w ]{2,32}!{2,16}/`, "$a", repeat("some words ", 100_000), false},
		{`$a = /[a-z].{0,1000}[a-z].{0,1000}[0-9]/`, "$a", repeat("a", 8000), false},
		{`$a = /(a?b?c?){1000}(a?b?c?){1000}[yz]/`, "$a", repeat("a", 500), false},
		{`$a = /aaaa.*z/`, "$a", repeat("a", 1<<20), false},
		{`$a = { 41 42 43 44 [0-100] ?? }`, "#a == 20000", repeat("ABCD.", 20000), true},
		{`$a = { 00 00 }`, "@a[1] == 0 and $a in (1050000..filesize)", zeros, true},
		{`$a = { 90 90 90 90 [0-200] 90 }`, "#a > 100", repeat("\x90", 1<<20), true},
		{`$a = { 00 00 [-] 01 }`, "$a", zeros, false},
	}
}

// Waiting returns rules that each wait for a short string, and an input on which there are too many of those to probe
// for. Every seventh rule holds, from the first on.
func Waiting() (source, input string) {
	input = "some text" + strings.Repeat("-", 200_000)
	for i := range 70 {
		short := string([]byte{'a' + byte(i/26), 'a' + byte(i%26)})
		value := []string{`"` + short + `"`, "/" + short + "[0-9 ]/"}[i%2]
		source += Case{Strings: `$a = "some text" $b = ` + value + " nocase",
			Condition: "$a and #b == 1"}.Rule("w" + short)
		if i%7 == 0 {
			input += strings.ToUpper(short) + " "
		}
	}
	return source, input
}

// AtLimit has rules of which the first runs into a limit on a little over a million times the letter a.
const AtLimit = `
	rule slow { strings: $a = "a" condition: #a % 2 == 0 }
	rule either { condition: slow or filesize > 0 }
	rule both { condition: slow and filesize < 0 }
	rule neither { condition: not both }
	rule negated { condition: not slow }
	rule twice { condition: not (not slow and filesize < 0) }
	rule some { condition: 1 of (slow, either) }
	rule every { condition: all of (slow, either) }
	rule nothing { condition: none of (slow, both) }
	rule half { condition: 50% of (slow, either) }
	rule most { condition: 60% of (slow, either) }
	rule own { strings: $a = "a" $b = "b" condition: not ($b and @a[1000050] > 0) and (@a[1000050] < 0 or $a) }
	rule bound { strings: $a = "a" condition: for any i in (1, 2) : (i == 2 or #a % 2 == 0) }
`

// These are the rules of AtLimit that then hold, and those that are undecided.
const (
	HoldAtLimit      = "either neither twice some half own bound"
	UndecidedAtLimit = "slow negated every nothing most"
)
