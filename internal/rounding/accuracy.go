package rounding

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// A claim about accuracy compares f(x) with f(x) redirected. One operation that is off by up to half an ulp moves by a
// whole one or not at all, so half of the move, which is that relation's gap, estimates the error.

const (
	// sizeSamples give f's typical size at one scale.
	sizeSamples = 12
	// If nothing has moved toward zero at so many points, rounding up and down are tried too. They show a term that is
	// absorbed whole, but a series may never end under them.
	stillPoints = 16
	// A value with more than foreignBits bits, and not those of an input, has been rounded somewhere.
	foreignBits = 44
)

// accuracy is the state of a claim about accuracy.
type accuracy struct {
	// typical has the size of every output, by the binary exponent of the scale.
	typical map[int][]float64
	// still counts the points at which nothing moved, and absorbing is set if that was so at the first stillPoints.
	still     int
	absorbing bool
	// foreign has the first two different values of that sort. One alone may be a constant, such as π.
	foreign []float64
}

// Steering says whether redirection showed f's rounding.
type Steering uint8

const (
	// Steered means that it did.
	Steered Steering = iota
	// NothingToSteer means that no value moved, and none looks rounded.
	NothingToSteer
	// Unavailable means that rounding cannot be redirected here, or that f did not return when it was.
	Unavailable
	// Elsewhere means that no value moved, although they look rounded.
	Elsewhere
)

// Steering is known once the relations of a claim about accuracy have been judged.
func (j *Judge[N]) Steering() Steering {
	switch s := j.sides[0]; {
	case s.unavailable:
		return Unavailable
	case s.moved:
		return Steered
	case len(j.accuracy.foreign) > 1:
		return Elsewhere
	}
	return NothingToSteer
}

// judgeAccuracy gives the relation its redirected values, the first time that it sees it.
func (j *Judge[N]) judgeAccuracy(rel *relation.Relation[N], i int) Verdict {
	if j.evidence.rel != rel {
		j.evidence.rel = rel
		j.redirectSecondCall(rel)
	}
	if j.precisions[i] == nil {
		return Verdict{Output: i}
	}
	gap, _ := j.space.Gap(rel.Weights, rel.Values, i)
	share := math.Pow10(-j.Digits)
	v := Verdict{Output: i, Gap: gap, Tolerance: max(share*math.Abs(j.space.Float(rel.Values[0][i])), j.precisions[i].underflow)}
	if !v.Holds() {
		v.Tolerance = max(v.Tolerance, share*j.typicalSizes(rel.Points[0])[i])
	}
	return v
}

func (j *Judge[N]) redirectSecondCall(rel *relation.Relation[N]) {
	a, normal := &j.accuracy, rel.Values[0]
	modes := []redirect.Mode{redirect.TowardZero}
	if a.absorbing {
		modes = append(modes, redirect.Up, redirect.Down)
	}
	for _, mode := range modes {
		for _, m := range j.redirect(mode, rel.Points[:1], false) {
			for i := 0; i < len(m.Normal); i++ {
				distance := func(v N) float64 { return math.Abs(j.space.Float(v) - j.space.Float(normal[i])) }
				if j.space.Finite(m.Redirected[i]) && distance(m.Redirected[i]) > distance(rel.Values[1][i]) {
					rel.Values[1][i] = m.Redirected[i]
				}
			}
		}
	}
	if j.sides[0].moved {
		return
	}
	a.still++
	a.absorbing = a.still >= stillPoints
	for i, v := range normal {
		if j.precisions[i] != nil && len(a.foreign) < 2 && j.isForeign(i, j.space.Float(v), rel.Points[0]) {
			a.foreign = slices.Compact(append(a.foreign, j.space.Float(v)))
		}
	}
}

func (j *Judge[N]) isForeign(i int, v float64, x []N) bool {
	mantissa := func(v float64) uint64 { return math.Float64bits(v) << 12 }
	least := foreignBits
	if j.evaluator.Func.Outputs[i] == number.Float32 {
		least -= 53 - 24 - 4
	}
	return significantBits(v) > least && !slices.ContainsFunc(x, func(in N) bool { return mantissa(j.space.Float(in)) == mantissa(v) })
}

// typicalSizes is the upper quartile of each output: over the user's domain or, in the default, at the scale of x.
func (j *Judge[N]) typicalSizes(x []N) []float64 {
	d, scale := j.space.Domain(), domain.SmallestScale
	for k, v := range x {
		if d.ShapeOf(k) == domain.Everywhere {
			scale = max(scale, math.Abs(j.space.Float(v)))
		}
	}
	exponent := math.Ilogb(scale) + 1
	if known := j.accuracy.typical[exponent]; known != nil {
		return known
	}
	defer j.takeBack(j.lent)
	sizes := make([][]float64, len(j.precisions))
	for range sizeSamples {
		y := j.sample()
		for k, kind := range d.Kinds {
			if d.ShapeOf(k) == domain.Everywhere && kind.IsFloat() {
				y[k] = j.space.FromFloat(min(max(kind.Nearest(math.Ldexp(j.space.Float(y[k]), exponent)), d.Lo[k]), d.Hi[k]))
			}
		}
		for _, row := range j.valuesAt(false, y) {
			for i, v := range row {
				if j.space.Finite(v) {
					sizes[i] = append(sizes[i], math.Abs(j.space.Float(v)))
				}
			}
		}
	}
	typical := make([]float64, len(sizes))
	for i := range typical {
		typical[i] = quantile(sizes[i], 0.75)
	}
	if j.accuracy.typical == nil {
		j.accuracy.typical = map[int][]float64{}
	}
	j.accuracy.typical[exponent] = typical
	return typical
}
