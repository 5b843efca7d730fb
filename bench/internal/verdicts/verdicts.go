// Package verdicts races a generated matcher of rules against package rules, in one process.
package verdicts

import (
	"fmt"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"strconv"

	"github.com/kmpgen/kmpgen/bench/internal/measure"
	"github.com/kmpgen/kmpgen/rules"
)

// Main is the program for the method Match of a generated matcher. Its arguments are the number of
// rounds, the matcher's rule file, and some folders. It prints the matcher's lead on the files of each,
// and then the megabytes of heap that package rules keeps for the same rules.
func Main[Rule fmt.Stringer](match func([]Rule, []byte) ([]Rule, error)) {
	measure.Rounds, _ = strconv.Atoi(os.Args[1])
	var opts rules.Options
	for _, name := range []string{"filename", "filepath", "extension", "filetype", "owner"} {
		opts.Vars = append(opts.Vars, rules.String(name, "x"))
	}
	before := liveHeap()
	set, err := rules.Load(os.Args[2], opts)
	if err != nil {
		log.Fatal(err)
	}
	set.Scan([]byte("The first input has the tables built."))
	kept := liveHeap() - before
	for _, folder := range os.Args[3:] {
		lead, err := race(match, set, folder)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(measure.Figure(lead))
	}
	fmt.Println(measure.Figure(kept / 1e6))
}

// liveHeap returns the bytes of heap that are in use.
func liveHeap() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

func race[Rule fmt.Stringer](match func([]Rule, []byte) ([]Rule, error), set *rules.Set, folder string) (lead float64,
	err error) {
	files, size, err := readAll(folder)
	if err != nil {
		return 0, err
	}
	var holding []Rule
	generated := func() (n int) {
		for _, b := range files {
			holding, _ = match(holding[:0], b)
			n += len(holding)
		}
		return n
	}
	evaluated := func() (n int) {
		for _, b := range files {
			n += len(set.Scan(b).Matches)
		}
		return n
	}
	// The answers may differ, since generated code leaves out the rules that could need a module.
	speeds, err := measure.Race(size, []measure.Rival{{Name: "generated", Run: generated, Want: generated()},
		{Name: "rules", Run: evaluated, Want: evaluated()}})
	return speeds["generated"] / speeds["rules"], err
}

// readAll returns the files below a folder, and their size in all.
func readAll(folder string) (files [][]byte, size int, err error) {
	err = filepath.WalkDir(folder, func(path string, d fs.DirEntry, err error) error {
		if err != nil || !d.Type().IsRegular() {
			return err
		}
		b, err := os.ReadFile(path)
		files, size = append(files, b), size+len(b)
		return err
	})
	return files, size, err
}
