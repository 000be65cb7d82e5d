// Package gen runs lowdeg's properties under rapid and under Go's native fuzzer, and has rapid generators of
// polynomials and points for properties of your own.
//
// A property draws a few lines from rapid, which shrinks them. rapid's numbers are far from uniform, so each check
// then also runs a twentieth of lowdeg's samples, from a seed that rapid drew, and the first check runs its edge cases.
// The default of 100 checks thus covers more than one call of [lowdeg.Check] does. rapid's seed and fail files replay
// a failure; LOWDEG_SEED is not used.
package gen

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"pgregory.net/rapid"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/settings"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

const (
	// sampleShare of a full run, on each of 20 checks under -short, still adds up to a full run.
	sampleShare = 1.0 / 20
	// drawnLines and drawnInputs bound what rapid draws for one check, since each of its floats costs a microsecond.
	drawnLines, drawnInputs = 4, 12
)

// Satisfy is the rapid property that f has the lowdeg property p. It may also be called inside a larger property.
func Satisfy(f any, p lowdeg.Property, opts ...lowdeg.Option) func(*rapid.T) {
	var properties []func(*rapid.T)
	for _, c := range (driven{f: f, property: p, options: slices.Clone(opts), replay: "Replay with the fail file or the -rapid.seed that rapid prints."}).eachLength() {
		properties = append(properties, c.rapidProperty())
	}
	return func(t *rapid.T) {
		t.Helper()
		for _, property := range properties {
			property(t)
		}
	}
}

func (c driven) rapidProperty() func(*rapid.T) {
	// The edge cases are left out once they have passed, unless they have ever failed: rapid must be able to repeat that.
	var edgesPassed, edgesFailed atomic.Bool
	run := func(t *rapid.T) (stage, string) {
		drawn := settings.Drawn{Seed: rapid.Uint64().Draw(t, "lowdeg seed")}
		job, err := c.job(drawn)
		if err != nil {
			return onLines, "lowdeg: " + err.Error()
		}
		takesChords := job.CanFuzz() == nil
		if takesChords {
			drawn.Chords = rapid.SliceOfN(chord(job.Domain), 1, drawnLines).Draw(t, "lowdeg lines")
			if at, failure := c.runAt(onLines, drawn); failure != "" {
				return at, failure
			}
			for _, ends := range drawn.Chords { // rapid's seeds alone often repeat
				drawn.Seed = mix(mix(drawn.Seed, ends[0]), ends[1])
			}
		}
		drawn.Chords, drawn.Share = nil, sampleShare
		if takesChords && (!edgesPassed.Load() || edgesFailed.Load()) {
			if at, failure := c.runAt(onEdges, drawn); failure != "" {
				edgesFailed.Store(true)
				return at, failure
			}
			edgesPassed.Store(true)
		}
		drawn.Light = takesChords
		return c.runAt(onSamples, drawn)
	}
	return func(t *rapid.T) {
		t.Helper()
		// The failures have their own lines, because rapid keeps to one while it shrinks, and calls any other flaky.
		switch at, failure := run(t); {
		case failure == "":
		case at == onLines:
			t.Fatal(failure)
		case at == onEdges:
			t.Fatal(failure)
		case at == onSamples:
			t.Fatal(failure)
		default:
			t.Fatal(failure)
		}
	}
}

// stage says where a property failed.
type stage uint8

const (
	onLines stage = iota
	onEdges
	onSamples
	// afterAHang is its own, since the next check refuses the function at whatever stage comes first.
	afterAHang
)

func (c driven) runAt(at stage, drawn settings.Drawn) (stage, string) {
	failure, hasHung := c.run(drawn)
	if hasHung {
		return afterAHang, failure
	}
	return at, failure
}

func mix(seed uint64, x []float64) uint64 {
	for _, v := range x {
		seed = rand.NewPCG(seed, math.Float64bits(v)).Uint64()
	}
	return seed
}

func chord(d *domain.Domain) *rapid.Generator[[2][]float64] {
	end := point(d)
	return rapid.Custom(func(t *rapid.T) [2][]float64 { return [2][]float64{end.Draw(t, "from"), end.Draw(t, "to")} })
}

// point draws the inputs that it may from rapid, so that they shrink, and the others from the distribution.
func point(d *domain.Domain) *rapid.Generator[[]float64] {
	return rapid.Custom(func(t *rapid.T) []float64 {
		x := make([]float64, len(d.Kinds))
		if err := sample(d, rapid.Uint64().Draw(t, "sample"), 1, x); err != nil {
			t.Fatalf("lowdeg: %v", err)
		}
		for i := range min(len(x), drawnInputs) {
			j := i
			if len(x) > drawnInputs {
				j = rapid.IntRange(0, len(x)-1).Draw(t, "input")
			}
			if d.Movable(j) {
				x[j] = d.Confine(j, rapid.Float64Range(d.Lo[j], d.Hi[j]).Draw(t, fmt.Sprintf("x[%d]", j)))
			}
		}
		return x
	})
}

// BeLowDegree is [Satisfy] with [lowdeg.LowDegree].
func BeLowDegree(f any, d int, opts ...lowdeg.Option) func(*rapid.T) {
	return Satisfy(f, lowdeg.LowDegree(d), opts...)
}

// BeApproxLowDegree is [Satisfy] with [lowdeg.ApproxLowDegree].
func BeApproxLowDegree(f any, d int, alpha float64, opts ...lowdeg.Option) func(*rapid.T) {
	return Satisfy(f, lowdeg.ApproxLowDegree(d, alpha), opts...)
}

// BeAdditive is [Satisfy] with [lowdeg.Additive].
func BeAdditive(f any, opts ...lowdeg.Option) func(*rapid.T) {
	return Satisfy(f, lowdeg.Additive(), opts...)
}

// BeApproxAdditive is [Satisfy] with [lowdeg.ApproxAdditive].
func BeApproxAdditive(f any, alpha float64, opts ...lowdeg.Option) func(*rapid.T) {
	return Satisfy(f, lowdeg.ApproxAdditive(alpha), opts...)
}

// HaveDegree is [Satisfy] with [lowdeg.ExactDegree].
func HaveDegree(f any, d int, opts ...lowdeg.Option) func(*rapid.T) {
	return Satisfy(f, lowdeg.ExactDegree(d), opts...)
}

// BeHomogeneous is [Satisfy] with [lowdeg.Homogeneous].
func BeHomogeneous(f any, d int, opts ...lowdeg.Option) func(*rapid.T) {
	return Satisfy(f, lowdeg.Homogeneous(d), opts...)
}

// BeMultilinear is [Satisfy] with [lowdeg.Multilinear].
func BeMultilinear(f any, opts ...lowdeg.Option) func(*rapid.T) {
	return Satisfy(f, lowdeg.Multilinear(), opts...)
}

// AgreeWith is [Satisfy] with [lowdeg.AgreesWith].
func AgreeWith(f, ref any, opts ...lowdeg.Option) func(*rapid.T) {
	return Satisfy(f, lowdeg.AgreesWith(ref), opts...)
}
