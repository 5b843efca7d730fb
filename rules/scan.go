package rules

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/kmpgen/kmpgen/internal/mapfile"
	"github.com/kmpgen/kmpgen/internal/yara/eval"
)

// Scan runs the rules on b. Each of vars takes the place of the default value of the variable with its name in
// [Options.Vars]. If it has another type, rules that need it are undecided.
func (s *Set) Scan(b []byte, vars ...Var) Result {
	result, _ := s.scan(context.Background(), b, vars) // Only a context can cause an error.
	return result
}

// ScanContext is like [Set.Scan], but returns within 100 ms once ctx has ended. It then returns the error of ctx, with
// the verdicts that it has reached, and the other rules are undecided. A variable that [Options.Vars] has not declared
// with that name and type is an error.
func (s *Set) ScanContext(ctx context.Context, b []byte, vars ...Var) (Result, error) {
	if err := s.checkDeclared(vars); err != nil {
		return Result{}, err
	}
	return s.scan(ctx, b, vars)
}

// ScanFile is like [Set.ScanContext] for the regular file at path. On Unix it maps a large file into memory, so that
// the file takes no room on the heap. It is an error if the file shrinks meanwhile.
func (s *Set) ScanFile(ctx context.Context, path string, vars ...Var) (result Result, err error) {
	if err := s.checkDeclared(vars); err != nil {
		return Result{}, err
	}
	info, err := os.Stat(path)
	if err != nil {
		return Result{}, err
	}
	if !info.Mode().IsRegular() {
		return Result{}, fmt.Errorf("%s is not a regular file", path) // A pipe could block for longer than ctx allows.
	}
	f, err := os.Open(path)
	if err != nil {
		return Result{}, err
	}
	defer f.Close()
	if info.Size() >= mapfile.MinSize {
		mapErr := mapfile.With(path, f, info.Size(), func(b []byte, _ func() bool) {
			result, err = s.scan(ctx, b, vars)
		})
		if mapErr == nil {
			return result, err
		}
		if mapErr != mapfile.ErrNotMapped {
			return Result{}, mapErr
		}
	}
	b, err := io.ReadAll(f)
	if err != nil {
		return Result{}, err
	}
	return s.scan(ctx, b, vars)
}

func (s *Set) checkDeclared(vars []Var) error {
	for _, v := range vars {
		if !slices.ContainsFunc(s.vars, func(known Var) bool { return known.declared == v.declared }) {
			return fmt.Errorf("the variable %q is not declared in Options.Vars as %v", v.declared.Name, v.declared.Type)
		}
	}
	return nil
}

func (s *Set) scan(ctx context.Context, b []byte, vars []Var) (result Result, err error) {
	if s.engine == nil {
		return result, ctx.Err()
	}
	err = s.engine.Run(ctx, b, s.values(vars), func(o eval.Outcome) {
		rule := s.rules[o.Rule.Number]
		if o.Needs != "" {
			result.Undecided = append(result.Undecided, Undecided{rule, o.Needs})
			return
		}
		m := Match{Rule: rule}
		for found := range o.Occurrences {
			m.Strings = append(m.Strings, Occurrence(found))
		}
		result.Matches = append(result.Matches, m)
	})
	return result, err
}
