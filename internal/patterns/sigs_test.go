package patterns

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
)

// dump shows each pattern as name=bytes/mask.
func dump(set *Set) string {
	var all []string
	for _, p := range set.Patterns {
		all = append(all, fmt.Sprintf("%s=%x/%x", p.Name, p.Bytes, p.Mask))
	}
	return strings.Join(all, " ")
}

func TestHexAsPeoplePasteIt(t *testing.T) {
	for in, want := range map[string]string{
		"89504e47": "=89504e47/", "89 50 4E 47": "=89504e47/", "0x89, 0x50,": "=8950/", `\x89\x50`: "=8950/",
		"89:50": "=8950/", "89-50": "=8950/", "{ 89 50 }": "=8950/", "{10}": "=10/", "0X8950": "=8950/",
		"{0x0, 0xA}": "=000a/", "89\r\n\t50\u00a0": "=8950/", "?? 4? ?F 01": "=00400f01/00f00fff",
		strings.Repeat("ab", 35000): "=" + strings.Repeat("ab", 35000) + "/",
	} {
		var set Set
		if err := set.AddHex(in); err != nil || dump(&set) != want {
			t.Errorf("AddHex(%.40q) gave %.40s, %v; want %.40s", in, dump(&set), err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for in, want := range map[string]string{
		"A = 4D [4-] 5A":                         "f:1:8: unbounded jumps",
		"A = 4D [-] 5A":                          "f:1:8: unbounded jumps",
		"A = 4D [-4] 5A":                         "f:1:8: expected a jump",
		"A = 4D [1 2] 5A":                        "f:1:8: expected a jump",
		"A = 4D [4 5A":                           "f:1:8: expected a jump",
		"A = 4D [6-4] 5A":                        "f:1:8: the jump's first bound",
		"A = 4D [0-1024] 5A":                     "f:1:8: the signature has more forms than the limit of 1,024",
		"A = 4D [99999999999999999999] 5A":       "limit of 16 MiB",
		"A = 4D [9000000-9000009] 5A":            "limit of 16 MiB",
		"a = { 41 [0-200] 42 [0-200] 43 }":       "f:1:5: the signature has more forms than the limit of 1,024",
		"a = " + strings.Repeat("(41|42)", 5000): "limit of 1,024",
		"a = " + strings.Repeat("(41|42)", 11):   "limit of 1,024",
		"a = 41 [0-1023] 42\na = 43":             "f:2:1: the signature has more forms",
		"a = " + strings.Repeat("(", 5000):       "f:1:21: alternatives are nested deeper than the limit of 16",
		"A = 4d{4-6}5a":                          "f:1:7: ClamAV's jumps in braces",
		"A = 4d{10}5a":                           "write [4-6] or [4]",
		"A = 4D (5A|5B":                          `f:1:8: this "(" is not closed`,
		"A = 4D 5A)":                             `f:1:10: this ")" has no "("`,
		"A = 4D (5A|)":                           "f:1:12: this alternative is empty",
		"A = (5A|??)":                            "no fixed byte",
		"A = (B)4D5A":                            "f:1:5: ClamAV's boundary (B)",
		"A = 4d*5a":                              "f:1:7: ClamAV's * gap",
		"a = |0d 0a|":                            "f:1:5: Snort's hex",
		`a = "evil" nocase xor`:                  `f:1:19: xor cannot go with nocase`,
		`a = "evil" wide xor(2-1)`:               `f:1:21: xor takes a key or a range`,
		`a = "evil" base64("x")`:                 `f:1:19: the alphabet of base64 is a text of 64 bytes`,
		`a = 41 base64wide`:                      `base64wide applies only to text`,
		`content:"x";`:                           "f:1:1: this is Snort's",
		`a = content:"x";`:                       "f:1:5: this is Snort's",
		`alert tcp any any -> any 80 (content:"x"; sid:1;)`: "f:1:1: this is Snort's",
		"Trojan.X:0:*:4d5a90\nTrojan.Y:1:EP+0:e8??":         "f:1:1: this is a ClamAV signature",
		"Trojan.X:0:*:" + strings.Repeat("4d5a", 200):       "f:1:1: this is a ClamAV signature",
		`a = { 00 } private`:                                `"private" is not supported`,
		`a = 41 42 wide`:                                    "f:1:11: wide applies only to text",
		`a = "x" at`:                                        "f:1:11: at needs an offset",
		`a = "x" at -1`:                                     "f:1:12: at needs an offset",
		`a = "x" at 1KB`:                                    "f:1:12: at needs an offset",
		`a = "x" at 1 at 2`:                                 "f:1:14: a signature has one at",
		`a = "x" wide 00`:                                   "f:1:14: expected a modifier",
		"a = 00 /* x":                                       "f:1:8: this comment is not closed",
		"rule x {":                                          "f:1:1: YARA's rule is not supported",
		"$a = 00\n condition:":                              "f:2:2: YARA's condition: is not supported",
		"A = { 00\nB = 0":                                   "f:1:5: this \"{\" is not closed\nf:2:5: odd",
		"A = 4D5A::fa":                                      "f:1:9: ClamAV's modifiers",
		"A = 4D5A::i":                                       "f:1:9: ClamAV's modifiers",
		"A = 00000010: 8950 4e47":                           "f:1:13: 00000010: is the offset of a hex dump",
		"A = 4D ~00":                                        "f:1:8: negation",
		"A = /ab+/":                                         "f:1:5: regular expressions",
		"A = ?? 4?":                                         "f:1:5: the pattern has no fixed byte",
		"A = 4D5":                                           "f:1:5: odd number",
		"A = 0x4G":                                          "f:1:8: 'G' is not a hex digit",
		"A = “x”":                                           "f:1:5: unexpected '“'",
		"A = \x1b":                                          `f:1:5: unexpected '\x1b'`,
		"A = # nothing":                                     "f:1:5: the pattern is empty",
		`A = ""`:                                            "f:1:5: the pattern is empty",
		`A = "abc`:                                          "f:1:5: this string is not closed",
		`A = "a\qb"`:                                        "f:1:7: `\\q` is not an escape",
		"A = { 00":                                          `f:1:5: this "{" is not closed`,
		"two words = 00":                                    `f:1:5: expected "="`,
		"= 00":                                              "f:1:1: expected a name",
		"A = 0\rB = 00\rC = x":                              "f:1:5: odd number of hex digits: a byte takes two\nf:3:5: 'x'",
		"# only\n":                                          "f:1:1: the file has no patterns",
		"A = \"caf\xe9\"":                                   "f:1:9: byte E9 is not valid UTF-8 text",
		"A\x00 \x00=\x00":                                   "f:1:1: the file seems to be UTF-16",
		"\xff\xfeA\x00\x00\xd8":                             "f:1:2: not valid UTF-16",
		"\xff\xfe\x00\x00":                                  "f:1:1: the file is UTF-32",
		strings.Repeat("bad\n", 100):                        "f:21:4: too many errors",
	} {
		if err := new(Set).AddSigs("f", strings.NewReader(in)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("AddSigs(%.30q) = %v, want %s", in, err, want)
		}
	}
}

// savings returns the ways that editors save a text.
func savings(text string) (files [][]byte) {
	for _, end := range []string{"\n", "\r\n", "\r"} {
		for _, last := range []string{"", end} {
			s := strings.ReplaceAll(text, "\n", end) + last
			files = append(files, []byte(s), []byte("\uFEFF"+s))
			for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
				wide, _ := binary.Append(nil, order, utf16.Encode([]rune("\uFEFF"+s)))
				files = append(files, wide)
			}
		}
	}
	return files
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for _, tt := range []struct {
		add        func(*Set, string, io.Reader) error
		text, want string
	}{
		{(*Set).AddList, "a b \n\n# é\n😀", "=61206220/ =2320c3a9/ =f09f9880/"},
		{(*Set).AddPhrases, "# note\n#\n\t a#b \n \n  # c\né", "=612362/ =c3a9/"},
		{(*Set).AddSigs, "// c\nstrings:\n$a = \"é\" /* x\n*/ wide\n ascii\n$b = { 41 // c\n [1] ( 42 | 43 ) }", "$a=c3a9/ $a=e900/ $b=410042/ff00ff $b=410043/ff00ff"},
		{(*Set).AddSigs, "# c\n\n 7z=37 7A # \"\ntar.gz\t= \"#\\xff\\u00e9\\\"\" ?? `\\n` { 10 }", "7z=377a/ tar.gz=23ffc3a922005c6e10/ffffffffff00ffffff"},
	} {
		for _, file := range savings(tt.text) {
			var set Set
			if err := tt.add(&set, "f", bytes.NewReader(file)); err != nil || dump(&set) != tt.want || !strings.Contains(set.withFold().caseWarning(), " 'é' will") {
				t.Errorf("%q gave %s, cased %q, %v; want %s", file, dump(&set), set.withFold().caseWarning(), err, tt.want)
			}
		}
	}
}

func TestSlashesStartComments(t *testing.T) {
	for file, want := range map[string]string{
		"a = \"x\"\n//b = \"y\"":              "a=78/",
		"//b = 79\n  //c = 7a\na = 78":        "a=78/",
		"/*b = 79\nc = 7a */\na = 78":         "a=78/",
		"a//b = 78":                           "a//b=78/",
		"/*a = 78\n/*b = 79 // Nothing ends.": "/*a=78/ /*b=79/",
	} {
		var set Set
		if err := set.AddSigs("f", strings.NewReader(file)); err != nil || dump(&set) != want {
			t.Errorf("%q gives %s, %v, want %s", file, dump(&set), err, want)
		}
	}
}

var (
	plainHex = regexp.MustCompile(`^( *[0-9a-fA-F?]{2})+ *$`)
	hasFixed = regexp.MustCompile(`^(..)*[0-9a-fA-F]{2}`)
)

// FuzzHex holds plain hex to package hex, and any other accepted input to the
// digits that the pattern says it was spelled with.
func FuzzHex(f *testing.F) {
	for _, seed := range []string{"89 50", "?? 4?00", "{0x1,\\x02}", "4d{3}5a", "??"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, in string) {
		var set Set
		err := set.AddHex(in)
		digits := strings.ReplaceAll(in, " ", "")
		if !plainHex.MatchString(in) {
			if err != nil || strings.ContainsAny(in, "[(") {
				return
			}
			digits = strings.ReplaceAll(set.Patterns[0].Hex, " ", "")
		}
		if (err == nil) != hasFixed.MatchString(digits) {
			t.Fatalf("AddHex(%q) = %v", in, err)
		}
		if err != nil {
			return
		}
		want, _ := hex.DecodeString(strings.ReplaceAll(digits, "?", "0"))
		mask, _ := hex.DecodeString(strings.ReplaceAll(regexp.MustCompile(`[^?]`).ReplaceAllString(digits, "f"), "?", "0"))
		if !strings.Contains(digits, "?") {
			mask = nil
		}
		if p := set.Patterns[0]; !bytes.Equal(p.Bytes, want) || !bytes.Equal(p.Mask, mask) {
			t.Fatalf("AddHex(%q) gave %s, want %x/%x", in, dump(&set), want, mask)
		}
	})
}

// FuzzFiles checks that any bytes survive being written as a signature, that a
// list is read as splitting would read it, and that whatever is accepted builds.
func FuzzFiles(f *testing.F) {
	for _, seed := range []string{"A = 00 \"x\" ?? # c\r\nB=`y`", "a\r\n\nb", "\xff\xfeA\x00=\x000\x000\x00", "\x00\"\\",
		"strings:\n$ = { 41 [1-2]\n(42|43 (44|4?)) } // c\n$b = \"x\" wide ascii at 0x1 /* c */", "//a = 00\n/*b = 01"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, in string) {
		var written, raw, list Set
		err := written.AddSigs("f", strings.NewReader(fmt.Sprintf("A = %s %x 00", strconv.Quote(in), in)))
		if err != nil || string(written.Patterns[0].Bytes) != in+in+"\x00" {
			t.Fatalf("%q reads back as %s, %v", in, dump(&written), err)
		}

		if err := raw.AddSigs("f", strings.NewReader(in)); err == nil {
			if _, err := automaton.New(raw.Patterns, automaton.Options{}); err != nil {
				t.Fatalf("%q is accepted, but: %v", in, err)
			}
		} else if !regexp.MustCompile(`^(f:\d+:\d+: [^\x00-\x1f\x7f]+\n)+$`).MatchString(err.Error() + "\n") {
			t.Fatalf("%q gives the malformed error %q", in, err)
		}

		if utf8.ValidString(in) && !strings.ContainsAny(in, "\x00\uFEFF") {
			want := strings.FieldsFunc(in, func(r rune) bool { return r == '\r' || r == '\n' })
			err := list.AddList("f", strings.NewReader(in))
			same := func(p automaton.Pattern, s string) bool { return string(p.Bytes) == s }
			if (err == nil) != (len(want) > 0) || !slices.EqualFunc(list.Patterns, want, same) {
				t.Fatalf("list %q gave %s, %v", in, dump(&list), err)
			}
		}
	})
}

func (set Set) withFold() *Set {
	set.FoldCase = true
	return &set
}
