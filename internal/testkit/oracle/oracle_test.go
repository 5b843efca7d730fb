package oracle

import (
	"slices"
	"testing"
)

func TestOracleGivesTheKnownAnswers(t *testing.T) {
	for _, k := range KnownCases() {
		if got := k.Overlapping(k.Texts[0]); !slices.Equal(got, k.Every) {
			t.Errorf("%s: Overlapping = %v, want %v", k.Name, got, k.Every)
		}
		if got := k.All(k.Texts[0]); !slices.Equal(got, k.Leftmost) {
			t.Errorf("%s: All = %v, want %v", k.Name, got, k.Leftmost)
		}
	}
}
