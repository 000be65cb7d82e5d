package minimax

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

var shapes = []Terms{
	{Variables: 1, Degree: 3}, {Variables: 3, Degree: 4}, {Variables: 1, Degree: 64},
	{Variables: 4, Degree: 5}, {Variables: 2, Degree: 14}, {Variables: 127, Degree: 1},
}

type hardCase struct {
	name string
	f    func(x []float64) float64
}

// hardCases are functions on [−1, 1] of which the first three are within 0.01 of a polynomial.
func hardCases(rng *rand.Rand, degree int) []hardCase {
	return []hardCase{
		{"polynomial", func(x []float64) float64 { return 3*x[0] + 1 }},
		{"signs", func(x []float64) float64 { return x[0] + 0.01*sign(rng) }},
		{"uniform", func(x []float64) float64 { return x[0] + 0.01*(2*rng.Float64()-1) }},
		{"step", func(x []float64) float64 { return math.Copysign(1, x[0]-0.3) }},
		{"product", func(x []float64) float64 {
			product := 100.0
			for j := range degree + 1 {
				product *= x[j%len(x)]
			}
			return product
		}},
		{"chebyshev", func(x []float64) float64 { return math.Cos(float64(degree+1) * math.Acos(x[0])) }},
		{"floor", func(x []float64) float64 { return math.Floor(100 * x[0]) }},
	}
}

// timeFit includes the work that outputs share, and reports the error so that a fit which gave up shows.
func timeFit[N number.Number](b *testing.B, name string, c *Cloud[N], alpha float64) {
	b.Run(fmt.Sprintf("%dx%d/%s", len(c.basis.inputs), c.basis.degree, name), func(b *testing.B) {
		var fit *Fit[N]
		for range b.N {
			c.quick, c.interpolator = nil, nil
			fit = c.Fit(0, alpha, true)
		}
		b.ReportMetric(fit.Error, "error")
		b.ReportMetric(float64(len(fit.Support)), "support")
	})
}

func BenchmarkFloats(b *testing.B) {
	for _, terms := range shapes {
		rng := seeded(1)
		points := box(rng, 10000, terms.Variables)
		for _, hard := range hardCases(rng, terms.Degree) {
			timeFit(b, hard.name, floatCloud(terms, points, hard.f), 0.01)
		}
		timeFit(b, "rounding", floatCloud(terms, points, func(x []float64) float64 { return x[0]/3 + 0.6 }), 8*0x1p-53)
	}
}

func BenchmarkManyScales(b *testing.B) {
	for _, terms := range shapes[:5] {
		rng := seeded(1)
		points := draw(10000, terms.Variables, func() float64 { return sign(rng) * math.Pow(10, -23*rng.Float64()) })
		for _, hard := range hardCases(rng, terms.Degree)[1:4] {
			timeFit(b, hard.name, floatCloud(terms, points, hard.f), 0.01)
		}
	}
}

func BenchmarkCircle(b *testing.B) {
	for _, degree := range []int{2, 6} {
		rng := seeded(1)
		for _, hard := range hardCases(rng, degree)[1:4] {
			timeFit(b, hard.name, floatCloud(Terms{Variables: 2, Degree: degree}, circle(rng, 10000), hard.f), 0.01)
		}
	}
}

func BenchmarkIntegers(b *testing.B) {
	for _, terms := range shapes[:4] {
		rng := seeded(1)
		points := draw(10000, terms.Variables, func() float64 { return float64(rng.IntN(1<<15) - 1<<14) })
		line := exactCloud(terms, points, func(x []float64) float64 { return 3 * x[0] })
		timeFit(b, "exact", line, 0)
		stairs := exactCloud(terms, points, func(x []float64) float64 { return math.Floor(x[0] / 7) })
		timeFit(b, "inexact", stairs, 0)
		timeFit(b, "within", stairs, 0.5)
		timeFit(b, "beyond", stairs, 0.1)
		timeFit(b, "long", longCloud(rng, terms, 10000, 0, 1e18), 0.5)
	}
}

func BenchmarkFivePoints(b *testing.B) {
	terms, points := Terms{Variables: 1, Degree: 3}, grid(1, 1, 2, 4, 7, 9)
	quartic := func(x []float64) float64 { return math.Pow(x[0], 4) }
	timeFit(b, "pass", floatCloud(terms, points, quartic), 1000)
	timeFit(b, "fail", floatCloud(terms, points, quartic), 0.01)
	timeFit(b, "integers", exactCloud(terms, points, quartic), 0.01)
	timeFit(b, "exact", exactCloud(terms, points, quartic), 0)
}
