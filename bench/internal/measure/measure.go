// Package measure times rivals at one job, and prints the results.
package measure

import (
	"fmt"
	"math"
	"time"
)

// A Rival does a job once and returns its answer.
type Rival struct {
	Name string
	Run  func() int // nil if the rival is missing
	Want int
}

// Speeds are in GB/s, by the name of the rival. A missing one is NaN.
type Speeds map[string]float64

// Rounds is how many times each rival is timed. The best time counts.
var Rounds = 7

// Race checks each rival's answer on every run, and times them in turns so that
// they share the machine's moods. The job is size bytes.
func Race(size int, rivals []Rival) (Speeds, error) {
	const sample = 4 * time.Millisecond
	speeds := Speeds{}
	for range Rounds {
		for _, r := range rivals {
			if r.Run == nil {
				speeds[r.Name] = math.NaN()
				continue
			}
			r.Run() // the rival before it has had the caches
			runs, start := 0, time.Now()
			for ; runs == 0 || time.Since(start) < sample; runs++ {
				if got := r.Run(); got != r.Want {
					return nil, fmt.Errorf("%s answers %d, not %d", r.Name, got, r.Want)
				}
			}
			speeds[r.Name] = max(speeds[r.Name], float64(runs*size)/float64(time.Since(start).Nanoseconds()))
		}
	}
	return speeds, nil
}

// Mean returns the geometric mean, or NaN for no values.
func Mean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}
