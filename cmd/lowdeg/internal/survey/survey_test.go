package survey

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/remote"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// examine scans the functions of testdata whose names have the prefix.
func examine(t *testing.T, prefix string, options ...lowdeg.Option) map[string]*Finding {
	g, all := NewWithT(t), map[string]*Finding{}
	tools, err := target.NewToolchain(context.Background())
	g.Expect(err).To(Succeed())
	defer tools.Close()
	loaded, err := tools.Load(context.Background(), "./testdata")
	g.Expect(err).To(Succeed())
	program, err := remote.Build(context.Background(), tools, loaded[0].Funcs...)
	g.Expect(err).To(Succeed())
	for _, f := range loaded[0].Funcs {
		name, ok := strings.CutPrefix(f.Name, prefix)
		if !ok {
			continue
		}
		all[name] = New(f)
		_, err := remote.Run(context.Background(), remote.Limits{Timeout: time.Hour, Processes: 1}, func(_ context.Context, running ...function.Remote) error {
			return all[name].Examine((*Finding).DecideDegree, running[0], nil, append(options, lowdeg.Seed(1), lowdeg.Epsilon(0.2)))
		}, program.Callee(f))
		if err != nil {
			all[name].Fail(err)
		}
	}
	return all
}

func expectRows(t *testing.T, found map[string]*Finding, want map[string]string) {
	g := NewWithT(t)
	g.Expect(found).To(HaveLen(len(want)))
	for name, pattern := range want {
		g.Expect(json.Marshal(found[name])).To(MatchRegexp(`"status":`+pattern), name)
	}
}

func TestRowsSayWhatWasSeen(t *testing.T) {
	expectRows(t, examine(t, "Any"), map[string]string{
		"Linear":   `"polynomial","degree":1,"additive":true}`,
		"Affine":   `"polynomial","degree":1,"additive":false}`,
		"Abs":      `"not-polynomial","additive":false,"reason":"It bends at x = 0"`,
		"Square":   `"polynomial","degree":2,"additive":false,"reason":"Tried on -2147483648 to 2147483647 for int32; it wraps`,
		"Triangle": `"polynomial","degree":2,"additive":false,"only":"part-of-type"`,
		"Short":    `"polynomial","degree":1,"additive":true,"only":"part-of-type".*refuses larger`,
		"Lossy":    `"polynomial","degree":1,"additive":true,"only":"lost-digits"`,
		"Rejects":  `"polynomial","degree":1,"additive":true,"skipErrors":true}`,
		"Four":     `"polynomial","degree":2,"additive":false,"dim":\[4\]}`,
		"Pair":     `"polynomial","degree":1,"additive":true,"dim":\[2\]}`,
		"Posts":    `"polynomial","degree":2,"additive":false,"dim":\[4,3\]}`,
		"Squares":  `"polynomial","degree":2,"additive":false,"dim":\[3\],"writes":\[1\]}`,
		"Scratch":  `"polynomial","degree":1,"additive":true,"dim":\[3\]}`,
		"Looks":    `"skipped","reason":"it returns no number, and was not seen to change`,
		"Quotient": `"not-polynomial".*at other inputs it panicked with .*divide by zero`,
		"Index":    `"panic","dim":\[3\],"reason":"panicked with .*index out of range`,
	})
}

func TestOnlyASmoothFunctionIsMarkedOnANarrowRange(t *testing.T) {
	const marked, plain = `"polynomial".*"only":"narrow-range"`, `"polynomial","degree":\d+,"additive":false}`
	for _, width := range []float64{1, 1e-3} {
		expectRows(t, examine(t, "Narrow", lowdeg.Over(lowdeg.Uniform(0, width))),
			map[string]string{"Exp": marked, "Sin": marked, "Cubic": plain, "Power": plain})
	}
}

func TestFailReplacesTheFinding(t *testing.T) {
	for err, want := range map[error]Finding{
		errors.New("first\nsecond"): {Status: Error, Reason: "first"},
		fmt.Errorf("lowdeg: %w", &remote.Fault{Kind: remote.Exit, Cause: "left", Remedy: "stay"}): {Status: remote.Exit, Reason: "left"},
	} {
		found := Finding{Status: Polynomial, Degree: new(int), Additive: new(bool)}
		found.Fail(err)
		NewWithT(t).Expect(found).To(Equal(want))
	}
}

func TestAClimbThatStopsShortGivesItsCause(t *testing.T) {
	for stop, cause := range map[engine.Stop]string{
		engine.AtRefusal:  "refuses larger inputs",
		engine.AtCost:     "calls grew slow",
		engine.AtRounding: "rounding leaves no digits",
		engine.AtOverflow: "overflows for larger inputs",
	} {
		ascent := &engine.Ascent{Stop: stop, Domain: &domain.Domain{Kinds: []number.Kind{number.Int64}, Lo: []float64{-8}, Hi: []float64{8}}}
		only, reason := reservation(check.Discovery{Coverage: engine.Coverage{Ascent: ascent}}, false)
		NewWithT(t).Expect(only).To(Equal(PartOfType))
		NewWithT(t).Expect(reason).To(And(ContainSubstring("-8 to 8"), HaveSuffix(cause)))
	}
}
