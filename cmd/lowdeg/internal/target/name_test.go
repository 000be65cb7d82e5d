package target

import (
	"go/token"
	"slices"
	"strings"
	"testing"
)

func TestParseName(t *testing.T) {
	for text, want := range map[string]reading{
		"math.FMA": {"math", "FMA"}, "Ease": {".", "Ease"}, "./a.T.M": {"./a", "T.M"},
		"./a.(*T).M": {"./a", "T.M"}, "example.com/geo.v2.Area": {"example.com/geo.v2", "Area"},
	} {
		if got, err := parseName(text); err != nil || got[0] != want {
			t.Errorf("%s: got %v, %v; want %v first", text, got, err, want)
		}
	}
}

func FuzzName(f *testing.F) {
	for _, seed := range []string{"math.FMA", "./a.(*T).M", "-x.F", "./....F", `a.F"`, "."} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		readings, err := parseName(text)
		if (err == nil) == (len(readings) == 0) {
			t.Fatalf("%q gave %v and %v", text, readings, err)
		}
		for _, r := range readings {
			odd := slices.ContainsFunc(strings.Split(r.name, "."), func(s string) bool { return !token.IsIdentifier(s) })
			if odd || r.pattern == "" || r.pattern[0] == '-' {
				t.Fatalf("%q gave %q", text, r)
			}
		}
	})
}
