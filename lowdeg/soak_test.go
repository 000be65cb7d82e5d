package lowdeg_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

var soak = flag.Uint64("soak", 600, "how many generated polynomials, and programs, to check")

// The forms in which a generated polynomial is computed.
const (
	horner = iota
	fused
	expanded
	factored
	recurrence
	horner32
	centred32
	forms
)

// generatedPolynomial has random roots in and around its domain, which is centre ± width or else the default.
type generatedPolynomial struct {
	degree, form         int
	scale, centre, width float64
	onBox                bool
	roots, coefficients  []float64
}

func generate(seed uint64) *generatedPolynomial {
	r := rand.New(rand.NewPCG(seed, 0x9e3779b97f4a7c15))
	p := &generatedPolynomial{degree: 1 + r.IntN(8), form: r.IntN(forms), scale: math.Pow(10, 200*r.Float64()-100), width: 1}
	p.onBox = r.IntN(3) > 0
	if p.onBox {
		decades := 3.0
		if p.form >= horner32 {
			decades = 1.5 // further off, the powers of x overflow a float32, or its box holds no line
		}
		p.width = math.Pow(10, 4*r.Float64()-2)
		p.centre = p.width * float64(r.IntN(2)) * math.Pow(10, decades*r.Float64())
	}
	p.coefficients = []float64{1}
	for i := range p.degree {
		p.roots, p.coefficients = append(p.roots, p.centre+p.width*r.NormFloat64()), append(p.coefficients, 0)
		for k := i + 1; k > 0; k-- {
			p.coefficients[k] -= p.roots[i] * p.coefficients[k-1]
		}
	}
	return p
}

func (p *generatedPolynomial) double(x float64) (s float64) {
	switch p.form {
	case recurrence:
		return p.scale * chebyshevT(p.degree, (x-p.centre)/p.width)
	case factored:
		s = 1
		for _, root := range p.roots {
			s *= x - root
		}
		return p.scale * s
	}
	for k, a := range p.coefficients {
		switch p.form {
		case horner:
			s = float64(s*x) + a
		case fused:
			s = math.FMA(s, x, a)
		case expanded:
			s += a * math.Pow(x, float64(p.degree-k))
		}
	}
	return p.scale * s
}

func (p *generatedPolynomial) single(x float32) (s float32) {
	u := (x - float32(p.centre)) / float32(p.width)
	for k, a := range p.coefficients {
		if p.form == horner32 {
			s = s*x + float32(a)
		} else {
			s = s*u + float32(k%3) - 0.7
		}
	}
	return s
}

// measuredDegree is the power with which the very function under test grows, far from its roots.
func measuredDegree(f any, centre, far float64) int {
	at := func(x float64) float64 {
		if single, ok := f.(func(float32) float32); ok {
			return float64(single(float32(x)))
		}
		return f.(func(float64) float64)(x)
	}
	return int(math.Round(math.Log2(at(centre+2*far) / at(centre+far))))
}

// claim is true by algebra. It fails the test if the function does not have the degree, and so would prove nothing.
func (p *generatedPolynomial) claim(t *testing.T, seed uint64) claim {
	c := claim{name: fmt.Sprintf("seed %d: %+v", seed, *p), f: p.double, p: degree(p.degree)}
	if p.onBox {
		c.opts = opts{over(p.centre-p.width, p.centre+p.width)}
	}
	if p.form >= horner32 {
		c.f = p.single
	}
	if got := measuredDegree(c.f, p.centre, p.centre+100*p.width); got != p.degree {
		t.Errorf("%s: the function has degree %d", c.name, got)
	}
	return c
}

func expectPass(t *testing.T, c claim, seed uint64) {
	t.Helper()
	if r, err := lowdeg.Check(c.f, c.p, append(c.opts, lowdeg.Seed(seed))...); !r.OK {
		t.Errorf("%s\n%v\n%v", c.name, r, err)
	}
}

// soakSeeds shares the seeds out between two goroutines.
func soakSeeds(check func(seed uint64)) {
	const shards = 2
	var group sync.WaitGroup
	for shard := range uint64(shards) {
		group.Add(1)
		go func() {
			defer group.Done()
			for seed := *firstSeed + shard; seed < *firstSeed+*soak; seed += shards {
				check(seed)
			}
		}()
	}
	group.Wait()
}

// redirections counts the passing checks on a declared range, and those in which f was redirected.
type redirections struct{ passes, redirected atomic.Int64 }

// watched is f, and sets the flag if it is ever called with its rounding redirected.
func watched[X, Y any](f func(X) Y, flag *bool) func(X) Y {
	return func(x X) Y {
		*flag = *flag || harness.IsRedirected()
		return f(x)
	}
}

func (r *redirections) check(c claim, isDeclared bool, seed uint64, o ...lowdeg.Option) (lowdeg.Result, error) {
	seen := false
	switch f := c.f.(type) {
	case func(float64) float64:
		c.f = watched(f, &seen)
	case func(float32) float32:
		c.f = watched(f, &seen)
	case func([]float64) float64:
		c.f = watched(f, &seen)
	case func([]float32) float32:
		c.f = watched(f, &seen)
	}
	result, err := lowdeg.Check(c.f, c.p, slices.Concat(c.opts, o, opts{lowdeg.Seed(seed)})...)
	if isDeclared && result.OK {
		r.passes.Add(1)
		if seen {
			r.redirected.Add(1)
		}
	}
	return result, err
}

// expectFew allows three deviations, for a short run.
func (r *redirections) expectFew(t *testing.T) {
	t.Helper()
	redirected, most := float64(r.redirected.Load()), float64(r.passes.Load())/30
	t.Logf("f was redirected in %v of %d passing checks on a declared range", redirected, r.passes.Load())
	if redirected > most+3*math.Sqrt(most) {
		t.Error("more than 1 in 30")
	}
}

func TestGeneratedPolynomialsPass(t *testing.T) {
	var count redirections
	soakSeeds(func(seed uint64) {
		p := generate(seed)
		c := p.claim(t, seed)
		if r, err := count.check(c, p.onBox, seed); !r.OK {
			t.Errorf("%s\n%v\n%v", c.name, r, err)
		}
	})
	count.expectFew(t)
}

func TestPolynomialsInDifferencesPassAndTheirBendsFail(t *testing.T) {
	var count redirections
	soakSeeds(func(seed uint64) {
		p := newInDifferences(seed)
		if r, err := count.check(p.claim(0), true, seed); !r.OK {
			t.Errorf("%+v\n%v\n%v", *p, r, err)
		}
		if r, err := count.check(p.claim(smallBend), false, seed); r.OK || err != nil {
			t.Errorf("with a bend, %+v\n%v\n%v", *p, r, err)
		}
	})
	count.expectFew(t)
}

// failingPrograms checks the random programs, and gives the results of those that fail by their seed.
func failingPrograms(t *testing.T, o ...lowdeg.Option) map[uint64]lowdeg.Result {
	var mu sync.Mutex
	var count redirections
	failed := map[uint64]lowdeg.Result{}
	soakSeeds(func(seed uint64) {
		program := newCircuit(seed)
		c := program.claim()
		r, err := count.check(c, program.domain > 0, seed, o...)
		mu.Lock()
		defer mu.Unlock()
		if err != nil {
			t.Error(c.name, err)
		} else if !r.OK {
			failed[seed] = r
			t.Logf("%s\n%v", c.name, r)
		}
	})
	t.Logf("%d of %d failed", len(failed), *soak)
	count.expectFew(t)
	return failed
}

func TestRandomProgramsPassUnderAnyRounding(t *testing.T) {
	needsRedirection(t)
	if len(failingPrograms(t, lowdeg.AnyRounding())) > 0 {
		t.Error("a true claim failed")
	}
}

// The measure from the values alone is held to a rate, since it is documented to raise some false alarms.
func TestRandomProgramsWithoutRedirection(t *testing.T) {
	if uint64(len(failingPrograms(t, lowdeg.NormalRounding()))) > 1+59**soak/100_000 {
		t.Error("more than one, plus 59 in 100,000")
	}
}

// A random program may really lose its digits, as the one made here does, and would then fail by default. None of the published ones does.
func TestRandomProgramsFailOnlyForLostDigits(t *testing.T) {
	needsRedirection(t)
	lossy := &circuit{inputs: 1, degree: 1, gates: []gate{{op: 'c', constant: 1e8}, {op: 'c', left: 1, constant: -1e8}}}
	if c := lossy.claim(); !lossy.losesDigitsAt(expect(t, false, c.f, c.p, c.opts...).Witness) {
		t.Error("(x+1e8)−1e8 keeps its digits in exact arithmetic")
	}
	for seed, r := range failingPrograms(t) {
		t.Errorf("seed %d fails, and loses its digits in exact arithmetic: %v", seed, newCircuit(seed).losesDigitsAt(r.Witness))
	}
}
