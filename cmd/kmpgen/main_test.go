package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

func TestMain(m *testing.M) {
	// This also puts kmpgen on the PATH of every test.
	testscript.Main(m, map[string]func(){"kmpgen": main})
}

func TestScripts(t *testing.T) { runScripts(t, "testdata") }

func runScripts(t *testing.T, folder string) {
	t.Parallel()
	cache := strings.TrimSpace(testenv.NewDir(t).Run("go", "env", "GOCACHE"))
	testscript.Run(t, testscript.Params{
		Dir: folder,
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, "GOCACHE="+cache, "GOPROXY=off", "GOFLAGS=-buildvcs=false", "GOPATH="+env.WorkDir+"/.gopath")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": statusCommand, "crlf": crlfCommand, "prepend": prependCommand},
	})
}

// statusCommand is "status N PROGRAM ARG...", which wants exit status N.
func statusCommand(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	var exit *exec.ExitError
	if err := ts.Exec(args[1], args[2:]...); errors.As(err, &exit) {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// crlfCommand is "crlf FILE...", which gives files the line ends of Windows.
func crlfCommand(ts *testscript.TestScript, _ bool, args []string) {
	for _, name := range args {
		ts.Check(os.WriteFile(ts.MkAbs(name), []byte(strings.ReplaceAll(ts.ReadFile(name), "\n", "\r\n")), 0o666))
	}
}

// prependCommand is "prepend TOP FILE...", which puts the content of TOP above each file.
func prependCommand(ts *testscript.TestScript, _ bool, args []string) {
	for _, name := range args[1:] {
		ts.Check(os.WriteFile(ts.MkAbs(name), []byte(ts.ReadFile(args[0])+ts.ReadFile(name)), 0o666))
	}
}

func TestArgumentsThatWindowsChanges(t *testing.T) {
	for _, tt := range []struct {
		system string
		setting
		want string
	}{
		{"windows", setting{name: "pattern", value: "\uFFFDPNG"}, "-hex"},
		{"windows", setting{name: "pattern", value: "\xed\xa0\x80"}, "-hex"}, // half a surrogate pair
		{"windows", setting{name: "text", value: "\uFFFD"}, "not UTF-8"},
		{"windows", setting{name: "pattern", value: "é"}, "<nil>"},
		{"linux", setting{name: "pattern", value: "\x89PNG\uFFFD"}, "<nil>"},
	} {
		if err := tt.checkIntact(tt.system); !strings.Contains(fmt.Sprint(err), tt.want) {
			t.Errorf("%s, %q: %v, want %s", tt.system, tt.value, err, tt.want)
		}
	}
}

func TestEveryHelpHasAnExampleThatParses(t *testing.T) {
	for _, cmd := range commands {
		in, _ := newInvocation(cmd)
		_, line, _ := strings.Cut(cmd.example, "kmpgen ")
		var args []string
		for line = strings.TrimSpace(strings.TrimPrefix(line, cmd.name)); line != ""; line = strings.TrimLeft(line, " ") {
			arg, err := strconv.QuotedPrefix(line)
			if err != nil {
				fmt.Sscan(line, &arg)
			}
			args, line = append(args, arg), line[len(arg):]
		}
		if err := in.parse(args); err != nil || !strings.Contains(cmd.help(), "Example:\n  "+cmd.example) {
			t.Errorf("%s: %v", cmd.name, err)
		}
	}
}
