package lowdeg_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

var soak = flag.Uint64("soak", 600, "how many generated polynomials, and programs, to check")

// generated makes a true claim from a seed: a polynomial with random roots, scale, form and domain.
func generated(seed uint64) (c claim) {
	r := rand.New(rand.NewPCG(seed, 0x9e3779b97f4a7c15))
	d, form, scale := 1+r.IntN(8), r.IntN(7), math.Pow(10, 200*r.Float64()-100)
	centre, width := 0.0, 1.0
	if r.IntN(3) > 0 {
		width = math.Pow(10, 4*r.Float64()-2)
		centre = width * float64(r.IntN(2)) * math.Pow(10, 3*r.Float64())
		c.opts = opts{over(centre-width, centre+width)}
	}
	roots, coefficients := make([]float64, d), []float64{1}
	for i := range roots {
		roots[i] = centre + width*r.NormFloat64()
		coefficients = append(coefficients, 0)
		for k := i + 1; k > 0; k-- {
			coefficients[k] -= roots[i] * coefficients[k-1]
		}
	}
	c.name = fmt.Sprintf("seed %d: form %d, degree %d, scale %.0e, on %.3g ± %.3g", seed, form, d, scale, centre, width)
	c.p, c.f = degree(d), func(x float64) (s float64) {
		for k, a := range coefficients {
			switch form {
			case 0:
				s = float64(s*x) + a
			case 1:
				s = math.FMA(s, x, a)
			case 2:
				s += a * math.Pow(x, float64(d-k))
			}
		}
		if form == 3 {
			s = 1
			for _, root := range roots {
				s *= x - root
			}
		} else if form == 4 {
			s = chebyshevT(d, (x-centre)/width)
		}
		return scale * s
	}
	if form >= 5 && centre < 30*width {
		c.f = func(x float32) (s float32) {
			u := (x - float32(centre)) / float32(width)
			for k, a := range coefficients {
				if form == 5 {
					s = s*x + float32(a)
				} else {
					s = s*u + float32(k%3) - 0.7
				}
			}
			return s
		}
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
		group.Go(func() {
			for seed := *firstSeed + shard; seed < *firstSeed+*soak; seed += shards {
				check(seed)
			}
		})
	}
	group.Wait()
}

func TestGeneratedPolynomialsPass(t *testing.T) {
	soakSeeds(func(seed uint64) { expectPass(t, generated(seed), seed) })
}

// Some random programs do lose more than the ceilings allow, as (x+y⁶)−y⁶ does on a box at 1000, so a few must fail.
func TestRandomProgramsSeldomFail(t *testing.T) {
	var failed atomic.Uint64
	soakSeeds(func(seed uint64) {
		c := circuit(seed)
		if r, err := lowdeg.Check(c.f, c.p, append(c.opts, lowdeg.Seed(seed))...); err != nil {
			t.Error(c.name, err)
		} else if !r.OK {
			failed.Add(1)
			t.Log(c.name)
		}
	})
	if t.Logf("%d of %d failed", failed.Load(), *soak); failed.Load() > 2+*soak/500 {
		t.Error("more than 1 in 500")
	}
}
