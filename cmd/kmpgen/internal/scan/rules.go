package scan

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/eval"
	"github.com/kmpgen/kmpgen/internal/yara/runtime"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// FileVariables are the variables that each file gives a value: its base name, its absolute folder, and its extension.
var FileVariables = []check.Variable{
	{Name: "filename", Type: value.Text},
	{Name: "filepath", Type: value.Text},
	{Name: "extension", Type: value.Text},
}

// A Judge gives the verdicts of some rules on files.
type Judge struct {
	Engine *eval.Engine
	Values []value.Value // of the program's variables; any others are FileVariables

	// PrintUndecided gives a line to each rule that is undecided, in the mode Matches.
	PrintUndecided bool

	IsHidden []bool        // Each rule is marked here if it is never reported.
	Timeout  time.Duration // If this is not 0, it is the time that each file gets.

	// lastFolder has a folder and its absolute path, which saves most files a system call.
	lastFolder atomic.Pointer[[2]string]

	mutex        sync.Mutex
	hasUndecided bool
	undecided    map[int]bool   // the rules that were so on some file, and have had no line
	needs        map[string]int // how often each thing was needed
}

// Run is like the function of that name, where a match is a rule that holds.
func (j *Judge) Run(paths []string, opts Options) (matched bool, err error) {
	s, err := newScanner(opts)
	if err != nil {
		return false, err
	}
	j.undecided, j.needs = map[int]bool{}, map[string]int{}
	if j.Timeout > 0 {
		j.Engine.Prepare()
	}
	return s.runOnWholeFiles(paths, onWhole(j.judge))
}

func (j *Judge) judge(w *worker, p *piece, b []byte, intact func() bool) error {
	ctx := w.Context
	if j.Timeout > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, j.Timeout)
		defer cancel()
	}
	var asked, wanted bool
	err := j.Engine.Run(ctx, b, j.valuesFor(p.path), func(o eval.Outcome) {
		if !asked {
			asked, wanted = true, intact() && !w.skipOutput(p)
		}
		if wanted && !j.IsHidden[o.Rule.Number] && o.Needs != runtime.NeedsTime {
			j.report(w, p, b, o)
		}
	})
	if err != nil && w.Context.Err() == nil {
		return fmt.Errorf("%s ran out of time after %v, so some rules were not decided on it", p.path, j.Timeout)
	}
	return nil
}

func (j *Judge) valuesFor(path string) []value.Value {
	var name, folder string
	if path != "-" {
		name, folder = filepath.Base(path), filepath.Dir(path)
		if !filepath.IsAbs(folder) {
			folder = j.absolute(folder)
		}
	}
	texts := []string{name, folder, strings.ToLower(filepath.Ext(name))}
	values := append(make([]value.Value, 0, len(j.Engine.Variables)), j.Values...)
	for _, v := range j.Engine.Variables[len(values):] {
		values = append(values, value.Value{Text: texts[slices.Index(FileVariables, v)]})
	}
	return values
}

// absolute returns the absolute path of a folder, or else the path as it is.
func (j *Judge) absolute(folder string) string {
	if last := j.lastFolder.Load(); last != nil && last[0] == folder {
		return last[1]
	}
	absolute, err := filepath.Abs(folder)
	if err != nil {
		return folder
	}
	j.lastFolder.Store(&[2]string{folder, absolute})
	return absolute
}

func (j *Judge) report(w *worker, p *piece, b []byte, o eval.Outcome) {
	hasLine := w.Mode == Matches && (o.Needs == "" || j.PrintUndecided)
	if o.Needs == "" {
		p.count++
	} else {
		j.noteUndecided(o, hasLine)
	}
	switch {
	case !hasLine:
	case w.JSON:
		*w.out = appendVerdictJSON(*w.out, p.path, b, o, w.Strings)
	default:
		*w.out = appendVerdict(*w.out, p.path, b, o, w.Strings)
	}
	if len(*w.out) >= w.sizes.output {
		w.flush(nil)
	}
}

// noteUndecided counts an undecided rule, which may get a line of its own.
func (j *Judge) noteUndecided(o eval.Outcome, hasLine bool) {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	j.hasUndecided = true
	if !hasLine {
		j.undecided[o.Rule.Number] = true
		j.needs[o.Needs]++
	}
}

// HasUndecided reports whether any rule was undecided on some file.
func (j *Judge) HasUndecided() bool {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	return j.hasUndecided
}

// Unreported says how many rules were undecided and have had no line, and what they needed most
// often. It is empty if there were none.
func (j *Judge) Unreported() string {
	const maxNamed = 5
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if len(j.undecided) == 0 {
		return ""
	}
	needs := slices.SortedFunc(maps.Keys(j.needs), func(x, y string) int {
		return cmp.Or(j.needs[y]-j.needs[x], strings.Compare(x, y))
	})
	subject := fmt.Sprintf("%d rules were", len(j.undecided))
	list := strings.Join(needs[:min(len(needs), maxNamed)], ", ")
	if len(j.undecided) == 1 {
		subject = "1 rule was"
	}
	if len(needs) > maxNamed {
		list += fmt.Sprintf(" and %d more", len(needs)-maxNamed)
	}
	return subject + " undecided on some input, and needed " + quote.Line(list)
}
