package text

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
	"github.com/lowdeg/go-lowdeg/internal/settings"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

type Circle struct{ Radius, Over float64 }

func Price(c Circle, count float64) float64 { return math.Round(100*c.Radius*count) / 100 }

func priced(t *testing.T, c claim.Claim) *check.Result {
	t.Helper()
	r, err := check.Check(Price, claim.Seal(c), []settings.Option{settings.Seed(1), harness.Over(0, 100)})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestStylesDifferInOptionsAlone(t *testing.T) {
	r := priced(t, claim.Multilinear{})
	inGo, inFlags := Go.Report(r, "again"), Flags.Report(r, "again")
	const matcher, flags = "BeApproxAdditive(0.005, lowdeg.InArgs(0)) would pass", "--additive --alpha 0.005 --in-args 0 would pass"
	if !strings.Contains(inGo, "Circle{Radius: ") || !strings.Contains(inGo, matcher) || strings.Replace(inGo, matcher, flags, 1) != inFlags {
		t.Errorf("in Go:\n%s\nin flags:\n%s", inGo, inFlags)
	}
	if got := Flags.Summary(r); got != "It is quantised" {
		t.Errorf("the summary is %q", got)
	}
	err := remedy.Errorf("f(Circle{Radius: 2}): raise %v or %v, or add %v", remedy.With(remedy.MaxCalls, 3), remedy.Radius, remedy.With(remedy.Dim, 2, 3))
	if got := Flags.Error(err); got != "f(Circle{Radius: 2}): raise --max-calls 3 or --radius, or add --dim 2,3" {
		t.Errorf("got %q", got)
	}
}

// The causes are read from the source of package explain, so that a new one cannot be forgotten here.
func TestEveryCauseHasItsSentence(t *testing.T) {
	finding, err := os.ReadFile("../explain/finding.go")
	diagnosis, err2 := os.ReadFile("diagnosis.go")
	if err := errors.Join(err, err2); err != nil {
		t.Fatal(err)
	}
	causes := regexp.MustCompile(`type (\w+) struct ?\{\s*cause\b`).FindAllSubmatch(finding, -1)
	if len(causes) < 10 {
		t.Fatalf("only %d causes were found", len(causes))
	}
	for _, cause := range causes {
		if !bytes.Contains(diagnosis, fmt.Appendf(nil, "case explain.%s:", cause[1])) {
			t.Errorf("%s has no sentence", cause[1])
		}
	}
}

// A reader who has only the text can work the gap out again.
func TestThePrintedRowsGiveThePrintedGap(t *testing.T) {
	report := Go.Report(priced(t, claim.LowDegree{Degree: 2}), "")
	parse := func(text string) float64 {
		v, err := strconv.ParseFloat(text, 64)
		if err != nil {
			t.Fatal(err, report)
		}
		return v
	}
	var sum, total float64
	for _, row := range regexp.MustCompile(`= (\S+) +weight (\S+)`).FindAllStringSubmatch(report, -1) {
		sum, total = sum+parse(row[1])*parse(row[2]), total+math.Abs(parse(row[2]))
	}
	if gap := parse(regexp.MustCompile(`\) = (\S+),`).FindStringSubmatch(report)[1]); !(math.Abs(math.Abs(sum)/total/gap-1) < 0.05) {
		t.Errorf("the rows give %v:\n%s", sum/total, report)
	}
}
