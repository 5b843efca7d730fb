package all_test

import (
	"bytes"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/testkit/rulecases"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
	"github.com/kmpgen/kmpgen/internal/yara/input"
	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/module/all"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// A host counts the work of a module.
type host struct {
	file  input.File
	steps int64
}

func (h *host) File() input.File { return h.file }

func (h *host) Spend(steps int64) bool {
	h.steps += steps
	return h.steps < 1e9
}

func (h *host) Matches(text, source string) bool {
	return regexp.MustCompile(strings.Trim(source, "/")).MatchString(text)
}

// samples are the arguments that are tried, by the letter of their type, as a rule spells them.
var samples = map[byte][]string{
	'i': {"0", "1", "3", "16", "100", "0x1000", "-1"},
	'f': {"0.5", "100.25"},
	'b': {"true"},
	's': {`"KERNEL32.dll"`, `"ExitProcess"`, `".text"`, `" -0x1F"`, `"010"`, `"second"`, `"ord7"`, `"some \xff text"`, `""`},
	'r': {"/32/", "/^[A-Fs]/"},
}

// placeholder matches an index or the types of some arguments in the path of a field.
var placeholder = regexp.MustCompile(`\[\]|\{\}|[(,][ifbsr]+\)`)

// eachCall calls visit with each way to fill in the indexes and the arguments of a path.
func eachCall(path string, args module.Args, visit func(spelled string, args module.Args)) {
	place := placeholder.FindStringIndex(path)
	if place == nil {
		visit(path, args)
		return
	}
	before, after := path[:place[0]+1], path[place[0]+1:]
	kind := after[0]
	switch {
	case kind == ']':
		kind = 'i'
	case kind == '}':
		kind, before, after = 's', path[:place[0]]+"[", "]"+after[1:]
	case after[1] == ')':
		after = after[1:]
	default:
		after = "," + after[1:]
	}
	for _, spelled := range samples[kind] {
		v := value.Value{Text: spelled}
		switch kind {
		case 'i':
			v.Int, _ = strconv.ParseInt(spelled, 0, 64)
		case 'f':
			v.Float, _ = strconv.ParseFloat(spelled, 64)
		case 'b':
			v.Int = 1
		case 's':
			v.Text, _ = strconv.Unquote(spelled)
		}
		eachCall(before+" "+spelled+after, append(slices.Clip(args), v), visit)
	}
}

// claims returns a condition for each value that a module decides on a file, by the path of the field.
func claims(name string, data []byte) map[string][]string {
	m, result := all.Lookup(name), map[string][]string{}
	instance := m.Open(&host{file: data})
	for path, f := range m.Fields {
		eachCall(path, nil, func(spelled string, args module.Args) {
			v, spelled := f.Elsewhere, name+"."+spelled
			if !f.IsConstant {
				v = instance(f, args)
			}
			claim := fmt.Sprintf("%s == %d", spelled, v.Int)
			switch {
			case v.State == value.IsUnknown || f.Type == value.Collection && v.State != value.IsKnown || v.Int == -1<<63:
				return
			case f.Type == value.Collection:
				claim = fmt.Sprintf("for %d x in %s : (true) and not for %d x in %[2]s : (true)", v.Int, spelled, v.Int+1)
			case v.State == value.IsUndefined:
				claim = "not defined " + spelled
			case f.Type == value.Text:
				claim = spelled + " == " + quote.ASCII(v.Text)
			case f.Type == value.Float:
				claim = fmt.Sprintf("%s - %.12f < 0.000001 and %.12[2]f - %[1]s < 0.000001", spelled, v.Float)
			}
			if f.Type != value.Collection || v.Int > 0 {
				result[path] = append(result[path], claim)
			}
		})
	}
	return result
}

// files returns programs from the Go installation, small ones of our own, and other kinds of file.
func files(t testing.TB) (found [][]byte) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, glob := range []string{"pe/testdata/*-exec", "elf/testdata/gcc-*-exec", "elf/testdata/*mips*.obj", "elf/testdata/*.so_"} {
		paths, _ := filepath.Glob(filepath.Join(strings.TrimSpace(string(root)), "src/debug", glob))
		for _, path := range paths[:min(len(paths), 3)] {
			data, _ := os.ReadFile(path)
			found = append(found, data)
		}
	}
	return append(found, rulecases.PE("code"), rulecases.Library(), []byte("plain text, of some length"))
}

// damaged returns a copy of a file in which a few bytes near the start have been changed, and which may be cut short.
func damaged(data []byte, rng *rand.Rand) []byte {
	data = slices.Clone(data)
	for range 1 + rng.IntN(4) {
		data[rng.IntN(min(len(data), []int{64, 700, 1400}[rng.IntN(3)]))] = byte(rng.IntN(256))
	}
	if rng.IntN(4) == 0 {
		data = data[:1+rng.IntN(len(data))]
	}
	return data
}

// changedSince42 matches the fields to which YARA 4.5 gives other values than 4.2 does: on any file, and on a damaged
// one.
var changedSince42 = [2]*regexp.Regexp{
	regexp.MustCompile(`^math\.(count|percentage|serial_correlation)|^pe\.(IMPORT_ANY|is_signed|number_of_signatures)`),
	regexp.MustCompile(`^pe\.(.*import|imphash|entry_point$|rva_to|.*export|.*signature)`),
}

// TestYARAAgrees has YARA check every value that a module decides. The variable YARA may name a newer one.
func TestYARAAgrees(t *testing.T) {
	yara := os.Getenv("YARA")
	if yara == "" {
		yara = testenv.Tool(t, "yara")
	}
	for _, name := range []string{"pe", "elf", "math", "hash", "string", "dotnet", "macho"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir, rng := testenv.NewDir(t), rand.New(rand.NewPCG(1, 2))
			isOld := strings.HasPrefix(dir.Run(yara, "--version"), "4.2")
			sound := files(t)
			inputs := slices.Clone(sound)
			if name == "pe" || name == "elf" {
				for seed := range testenv.Seeds(90) {
					inputs = append(inputs, damaged(sound[int(seed)%len(sound)], rng))
				}
			} else {
				inputs = sound[len(sound)-3:]
			}
			for i, data := range inputs {
				own := claims(name, data)
				maps.DeleteFunc(own, func(path string, _ []string) bool {
					isConstant := all.Lookup(name).Fields[path].IsConstant
					path = name + "." + path
					isChanged := changedSince42[0].MatchString(path) || i >= len(sound) && changedSince42[1].MatchString(path)
					return isOld && isChanged || i > 0 && isConstant
				})
				dir.Write("input", string(data))
				var sampled []string
				for _, path := range slices.Sorted(maps.Keys(own)) {
					list := own[path]
					if i >= len(sound) {
						rng.Shuffle(len(list), func(a, b int) { list[a], list[b] = list[b], list[a] })
						list = list[:min(len(list), 4)]
					}
					sampled = append(sampled, list...)
				}
				for _, claim := range denied(dir, yara, name, sampled, isOld) {
					t.Errorf("on file %d, YARA denies: %s", i, claim)
				}
			}
		})
	}
}

// denied returns the first few claims that do not hold for YARA. An old YARA may lack some fields.
func denied(dir testenv.Dir, yara, name string, claims []string, isOld bool) (wrong []string) {
	for {
		lines := []string{`import "` + name + `"`}
		for i, claim := range claims {
			lines = append(lines, fmt.Sprintf("rule r%d { condition: %s }", i, claim))
		}
		dir.Write("rules", strings.Join(lines, "\n"))
		out, err := dir.Command(yara, "-w", "-n", "rules", "input").CombinedOutput()
		if err == nil {
			for _, line := range regexp.MustCompile(`(?m)^r(\d+) `).FindAllStringSubmatch(string(out), 5) {
				i, _ := strconv.Atoi(line[1])
				wrong = append(wrong, claims[i])
			}
			return wrong
		}
		refused := regexp.MustCompile(`rules\((\d+)\)`).FindAllStringSubmatch(string(out), -1)
		if isOld && strings.Contains(string(out), "unknown module") {
			return nil
		}
		if !isOld || refused == nil {
			return []string{fmt.Sprintf("%.300s", out)}
		}
		for _, line := range refused {
			n, _ := strconv.Atoi(line[1])
			claims[n-2] = "true"
		}
	}
}

// fuzzModule wants no panic, and work in proportion to the file.
func fuzzModule(f *testing.F, name string) {
	for _, data := range files(f) {
		f.Add(data[:min(len(data), 8<<10)])
	}
	m := all.Lookup(name)
	var fields []*module.Field
	var args []module.Args
	for path, field := range m.Fields {
		eachCall(path, nil, func(_ string, a module.Args) {
			if !field.IsConstant && len(a) < 3 {
				fields, args = append(fields, field), append(args, a)
			}
		})
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		h := &host{file: data}
		instance := m.Open(h)
		for i, field := range fields {
			h.steps = 0
			if v := instance(field, args[i]); v.State != value.IsUnknown && h.steps > 1e7+1e4*int64(len(data)) {
				t.Errorf("%s takes %d steps", field.Name, h.steps)
			}
		}
	})
}

func FuzzPE(f *testing.F)  { fuzzModule(f, "pe") }
func FuzzELF(f *testing.F) { fuzzModule(f, "elf") }

// TestValues pins what an older YARA cannot confirm.
func TestValues(t *testing.T) {
	for name, wanted := range map[string][]string{
		"string": {`string.to_int( " -0x1F") == -31`, `string.to_int( "010") == 8`, `string.to_int( "010", 16) == 16`,
			`not defined string.to_int( "")`, `string.length( "some \xff text") == 11`},
		"math": {fmt.Sprintf(`math.count( 100) == %d`, bytes.Count(rulecases.Library(), []byte{100})),
			`not defined math.count( 0x1000)`, `math.to_string( -1, 16) == "ffffffffffffffff"`},
		"pe": {`pe.is_signed == 0`, `pe.exports( "second") == 1`, `pe.imports( "KERNEL32.dll", "ord7") == 1`,
			`pe.imports( "KERNEL32.dll") == 2`},
	} {
		got := slices.Concat(slices.Collect(maps.Values(claims(name, rulecases.Library())))...)
		for _, claim := range wanted {
			if !slices.Contains(got, claim) {
				t.Errorf("we do not say that %s", claim)
			}
		}
	}
}
