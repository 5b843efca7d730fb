package measure

import (
	"math"
	"testing"
)

func TestRaceRefusesAWrongAnswer(t *testing.T) {
	_, err := Race(1, []Rival{{Name: "wrong", Run: func() int { return 79 }, Want: 791}})
	if err == nil || err.Error() != "wrong answers 79, not 791" {
		t.Errorf("got %v", err)
	}
}

func TestMissingRivalIsReported(t *testing.T) {
	speeds, err := Race(1, []Rival{{Name: "absent"}})
	if got := Figure(Mean([]float64{speeds["absent"], 1})); err != nil || got != "missing" {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestMean(t *testing.T) {
	if got := Mean([]float64{1, 4, 16}); math.Abs(got-4) > 1e-9 {
		t.Errorf("got %v, want 4", got)
	}
}
