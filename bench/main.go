// Bench measures kmpgen beside its peers, and prints the results as Markdown.
//
// Run it in this folder, with "go run .". It generates a matcher for every case,
// builds them and the peers into one program, and runs that. It also times the
// generator and "kmpgen scan" as whole processes. A peer that is not installed is
// reported as missing.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/bench/internal/suite"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")
	var all []string
	for _, g := range suite.Groups {
		all = append(all, g.Name)
	}
	all = append(all, "size", "scan")
	only := flag.String("only", strings.Join(all, ","), "the `groups` to run, between commas")
	chart := flag.String("chart", "", "draw the everyday group in this SVG `file`")
	rounds := flag.Int("rounds", 7, "time everything this many times, and keep the best")
	flag.Parse()

	groups := strings.Split(*only, ",")
	for _, g := range groups {
		if !slices.Contains(all, g) {
			log.Fatalf("unknown group %q: the groups are %s", g, strings.Join(all, ", "))
		}
	}
	if err := run(groups, *chart, max(*rounds, 1)); err != nil {
		log.Fatal(err)
	}
}

func run(groups []string, chart string, rounds int) error {
	// The generated program imports this module's packages, so it must lie inside it.
	work, err := os.MkdirTemp(".", "_work")
	if err == nil {
		defer os.RemoveAll(work)
		work, err = filepath.Abs(work)
	}
	if err != nil {
		return err
	}
	fmt.Printf("%s, %d cores, %s %s/%s, best of %d rounds.\n", cpuName(), runtime.NumCPU(), runtime.Version(), runtime.GOOS, runtime.GOARCH, rounds)
	if err := race(work, groups, chart, rounds); err != nil {
		return err
	}

	kmpgen := filepath.Join(work, "kmpgen.exe")
	if err := execute(".", "go", "build", "-o", kmpgen, "github.com/kmpgen/kmpgen/cmd/kmpgen"); err != nil {
		return err
	}
	if slices.Contains(groups, "size") {
		if err := sizes(work, kmpgen); err != nil {
			return err
		}
	}
	if slices.Contains(groups, "scan") {
		return scans(work, kmpgen, rounds)
	}
	return nil
}

// execute runs a program with our own standard output and error.
func execute(dir, name string, args ...string) error {
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, os.Stdout, os.Stderr
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func cpuName() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	if m := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); m != nil {
		return string(m[1])
	}
	return "An unnamed CPU"
}
