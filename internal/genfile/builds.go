package genfile

import (
	"go/build"
	"go/build/constraint"
	"io"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A Constraint is what decides whether a file is in a build. Package go/build
// interprets it.
type Constraint struct {
	Name  string // of the file, which may end in a system or an architecture
	Lines string // its //go:build or // +build lines, each with its line end
}

// Tagged returns the constraint of a file with a //go:build line for tags, or with
// none if tags is empty.
func Tagged(name, tags string) Constraint {
	if tags != "" {
		tags = "//go:build " + tags + "\n"
	}
	return Constraint{name, tags}
}

// The ports of Go. One that is added later counts as an ordinary tag.
var (
	systems = strings.Fields("linux windows darwin aix android dragonfly freebsd hurd illumos ios js netbsd " +
		"openbsd plan9 solaris wasip1 zos")
	architectures = strings.Fields("amd64 arm64 386 arm loong64 mips mips64 mips64le mipsle ppc64 ppc64le riscv64 " +
		"s390x sparc64 wasm")
)

// defaultBuild is the first build that is tried. It does not depend on this machine.
var defaultBuild = build.Context{GOOS: systems[0], GOARCH: architectures[0], Compiler: "gc"}

// oldestMinor is the minor version of the oldest Go release that compiles a matcher.
const oldestMinor = 23

// maxFreeTags bounds the builds that are tried. Further tags stay unset.
const maxFreeTags = 10

var tagWord = regexp.MustCompile(`[\pL\pN_.]+`)

func (c Constraint) holds(b build.Context) bool {
	b.OpenFile = func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader(c.Lines + "\npackage p\n")), nil
	}
	ok, _ := b.MatchFile("", c.Name)
	return ok
}

// tags returns the tags that c mentions.
func (c Constraint) tags() (tags []string) {
	for line := range strings.Lines(c.Lines) {
		if expr, err := constraint.Parse(line); err == nil {
			tags = append(tags, tagWord.FindAllString(expr.String(), -1)...)
		}
	}
	return tags
}

// builds yields a build for each port, with each choice among the tags that the
// port does not settle.
func builds(tags []string) iter.Seq[build.Context] {
	var free, releases []string
	for _, tag := range slices.Compact(slices.Sorted(slices.Values(tags))) {
		if minor, err := strconv.Atoi(strings.TrimPrefix(tag, "go1.")); err == nil && tag[0] == 'g' &&
			minor <= oldestMinor {
			releases = append(releases, tag)
		} else if tag != "unix" && !slices.Contains(systems, tag) && !slices.Contains(architectures, tag) {
			free = append(free, tag)
		}
	}
	free = free[:min(len(free), maxFreeTags)]
	return func(yield func(build.Context) bool) {
		for choice := range 1 << len(free) {
			b := build.Context{Compiler: "none", ReleaseTags: releases}
			for i, tag := range free {
				if choice>>i&1 != 0 {
					b.BuildTags = append(b.BuildTags, tag)
				}
			}
			for _, b.GOOS = range systems {
				for _, b.GOARCH = range architectures {
					if !yield(b) {
						return
					}
				}
			}
		}
	}
}

// Meets reports whether some build holds both files. By convention nobody sets the
// tag "ignore", unless c itself asks for it.
func (c Constraint) Meets(other Constraint) bool {
	return c.meets(other, func(tag string) bool { return tag != "ignore" })
}

// MeetsUntagged reports whether some build holds both files, when no tag of the other file is set by hand.
func (c Constraint) MeetsUntagged(other Constraint) bool { return c.meets(other, isToolchainTag) }

// InDefaultBuild reports whether the go command reads the file on linux/amd64, with no tags.
func (c Constraint) InDefaultBuild() bool { return c.holds(defaultBuild) }

// meets is like Meets, and tries only those of the other's tags that it may set.
func (c Constraint) meets(other Constraint, maySet func(tag string) bool) bool {
	for b := range builds(append(slices.DeleteFunc(other.tags(), func(tag string) bool { return !maySet(tag) }),
		c.tags()...)) {
		if other.holds(b) && c.holds(b) {
			return true
		}
	}
	return false
}

// isToolchainTag reports whether a tag is one that the go command sets by itself.
func isToolchainTag(tag string) bool {
	return tag == "cgo" || tag == "gc" || strings.HasPrefix(tag, "go1.")
}

// Excluded returns a port, such as "darwin/amd64", on which c's lines admit the
// file and its name keeps it out. It returns "" if there is none.
func (c Constraint) Excluded() string {
	for b := range builds(c.tags()) {
		if !c.holds(b) && (Constraint{"x.go", c.Lines}).holds(b) {
			return b.GOOS + "/" + b.GOARCH
		}
	}
	return ""
}
