package gen_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
)

var (
	standard = strings.Fields("Index IndexString Find FindString Contains ContainsString Count CountString All AllString Overlapping OverlappingString Scan NewWriter")
	optional = strings.Fields("LastIndex LastIndexString Prefix PrefixString Cut CutString Replace ReplaceString NewReplacer Redact RedactString NewRedactor RedactFunc NewRedactorFunc Patterns MaxLen Which WhichString ReplaceFunc ReplaceStringFunc NewReplacerFunc Split")
)

// exported lists the exported names of a file, and its methods on exported types.
func exported(t *testing.T, f gen.File) (names []string) {
	file, err := parser.ParseFile(token.NewFileSet(), f.Name, f.Data, 0)
	if err != nil {
		t.Fatal(err)
	}
	for name := range file.Scope.Objects {
		if token.IsExported(name) {
			names = append(names, name)
		}
	}
	for _, decl := range file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv != nil {
			typ := fn.Recv.List[0].Type
			if owner := strings.TrimPrefix(string(f.Data[typ.Pos()-1:typ.End()-1]), "*"); token.IsExported(owner) {
				names = append(names, strings.TrimPrefix(owner+"."+fn.Name.Name, "MMatcher."))
			}
		}
	}
	slices.Sort(names)
	return names
}

func TestDeclaredNames(t *testing.T) {
	const pattern, writer = "MPattern MPattern.Len MPattern.String ", "MWriter MWriter.Reset MWriter.Write "
	released := pattern + writer + strings.Join(standard, " ")
	words := oracle.Case{Patterns: automaton.Literals("a"), Words: true}.Automaton()
	for _, tt := range []struct {
		a             *automaton.Automaton
		methods, want string
	}{
		{named(""), "", released},
		{named("a", "b"), "", released + " MA MB"},
		{named("a", "a"), "", released + " MA MSignature MSignature.String MPattern.Signature"},
		{words, "", released + " MWriter.Close"},
		{named(""), "all", released + " " + strings.Join(optional, " ")},
		{words, "all", released + " MWriter.Close " + strings.Join(optional[:len(optional)-1], " ")},
		{named("a", "a"), "CountString NewRedactor", "CountString NewRedactor"},
		{named("a"), "Scan", pattern + "Scan MA"},
	} {
		got := exported(t, generate(t, tt.a, gen.Options{Name: "M", Package: "p", Methods: strings.Fields(tt.methods)})[0])
		if want := slices.Sorted(strings.FieldsSeq("M MMatcher " + tt.want)); !slices.Equal(got, want) {
			t.Errorf("methods %q declare\n%v, want\n%v", tt.methods, got, want)
		}
	}
}
