package rounding

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// The second question is whether rounding is itself a fault. Code may lose any number of digits for a good reason, as
// an expanded polynomial does near its roots, so a loss counts only if it bears one of a few signs.

// Sign is what identifies lost digits as a fault.
type Sign uint8

const (
	noSign Sign = iota
	// Float32Inside means that float64 inputs, or results, pass through a float32.
	Float32Inside
	// LowBitsLost means that f does not answer to the low bits of ordinary inputs, as when a huge constant is added and
	// taken off again.
	LowBitsLost
	// SpecialInputs means that the error beside a tiny input is thousands of times that at other inputs of the same
	// size, as with a tiny pivot.
	SpecialInputs
)

// Loss is a relation whose gap is rounding, and too much of it.
type Loss[N number.Number] struct {
	Relation *relation.Relation[N]
	Verdict
	Sign Sign
	// Size is f's, beside which the digits are counted.
	Size float64
}

const (
	// stairsShare of f's size may be lost to a large constant: a Julian date or the Earth's radius in metres lose less.
	stairsShare = 0x1p-29
	// Values no more than onlyNoise times their move are nothing but rounding.
	onlyNoise = 16
	// Past ordinaryReach in the default domain, larger terms absorb smaller ones in many a right function.
	ordinaryReach = 4
	// surveyed points decide a sign. The half of them that should move are then fewer than 3 once in a million surveys.
	surveyed = 32
	// specialRatio is how much larger the error beside a tiny input must be. Ordinary luck makes a few hundred at most.
	specialRatio = 4096
	// tinyShare of an ordinary input is where squaring an input starts to pass lossShare.
	tinyShare = 0x1p-16
)

// signs has what the surveys of f, and of its reference, have shown so far.
type signs struct {
	// ordinary is nil until ordinary inputs have been surveyed, and then has an entry for each output.
	ordinary [2][]survey
	// narrowed marks the outputs whose inputs pass through a float32, by side and by the binary exponent of the inputs.
	narrowed map[[2]int][]bool
}

// survey is one output at ordinary inputs.
type survey struct {
	size float64
	// move is a typical one under redirection, and fine is the typical noise in windows a few hundred ulps long.
	move, fine float64
	// single is set if the values have the digits of a float32.
	single bool
}

// seekLoss records the first loss that bears a sign. v holds, but only for the rounding that was measured.
func (j *Judge[N]) seekLoss(rel *relation.Relation[N], v Verdict, size float64, effort Effort) {
	if j.AnyRounding || j.Loss != nil || j.evidence.rel != rel || rel.Kind == relation.Redirected {
		return
	}
	defer j.takeBack(j.lent)
	i, excess, p := v.Output, v.Gap-v.Alpha, j.precisions[v.Output]
	for side := range 1 + min(rel.OfReference, 1) {
		if j.sides[side].unrepeatable {
			continue
		}
		if j.signs.ordinary[side] == nil {
			j.signs.ordinary[side] = j.surveyOrdinary(side == 1)
		}
		size = max(size, j.signs.ordinary[side][i].size)
		if excess <= p.lossShare*size {
			return
		}
		if sign := j.signOf(rel, i, excess, size, side, effort); sign != noSign {
			j.Loss = &Loss[N]{rel.Clone(), Verdict{i, v.Gap, v.Alpha + p.lossShare*size, v.Alpha}, sign, size}
			return
		}
	}
}

// Refuse makes the judge allow no more rounding than a loss did, so that its witness can be shrunk like any other.
func (j *Judge[N]) Refuse(loss *Loss[N]) { j.fixed = loss.Tolerance - loss.Alpha }

func (j *Judge[N]) signOf(rel *relation.Relation[N], i int, excess, size float64, side int, effort Effort) Sign {
	p, ordinary := j.precisions[i], j.signs.ordinary[side][i]
	switch {
	case p == &double && j.narrows(rel, side)[i]:
		return Float32Inside
	case j.isLarge(&j.evidence) || !j.sides[side].isSteered():
	case j.hasStairs(p, ordinary, excess, size):
		if p == &double && ordinary.single {
			return Float32Inside
		}
		return LowBitsLost
	case effort == Thorough && j.isSpecial(rel, i, excess):
		return SpecialInputs
	}
	return noSign
}

// hasStairs reports whether ordinary inputs have an error like this one, and yet none over a few hundred ulps. The
// rounding of terms that grow with the inputs changes with every ulp. That of a large constant stays put.
func (j *Judge[N]) hasStairs(p *precision, ordinary survey, excess, size float64) bool {
	const far = 16
	switch {
	case p == &double && !ordinary.single && excess <= stairsShare*size:
		return false
	case excess <= j.termRounding(p, j.evidence.reach, j.Degree+1)/4:
		return false
	}
	return far*ordinary.move >= excess && far*ordinary.fine < excess
}

func (j *Judge[N]) surveyOrdinary(ofReference bool) []survey {
	surveys, reach := make([]survey, len(j.precisions)), 0.0
	moves, fines := make([][]float64, len(surveys)), make([][]float64, len(surveys))
	longest := make([]int, len(surveys))
	lent := j.lent
	for range surveyed {
		j.takeBack(lent)
		x := j.sample()
		reach = max(reach, relation.Size(j.space, x))
		moved := j.redirect(redirect.TowardZero, [][]N{x}, ofReference)
		if moved == nil {
			break
		}
		m, w := moved[0], j.fineWindow(x, ofReference)
		for i := 0; i < len(m.Normal); i++ {
			v, s := j.space.Float(m.Normal[i]), &surveys[i]
			if !j.space.Finite(m.Normal[i]) {
				continue
			}
			s.size, longest[i] = max(s.size, math.Abs(v)), max(longest[i], significantBits(v))
			moves[i] = append(moves[i], math.Abs(j.space.Float(m.Redirected[i])-v))
			fine := math.Inf(1)
			if w != nil {
				fine, _ = w.noise(j.space, i)
			}
			fines[i] = append(fines[i], fine)
		}
	}
	for i := range surveys {
		// One operation moves at half of all inputs, so one of the largest is taken for its move.
		s := &surveys[i]
		s.move, s.fine, s.single = quantile(moves[i], 0.9), quantile(fines[i], 0.75), 20 < longest[i] && longest[i] <= 24
		// An output that has cancelled to its rounding has no size of its own, so that of the inputs stands in.
		if s.size <= onlyNoise*quantile(moves[i], 1) {
			s.size = max(s.size, reach)
		}
	}
	return surveys
}

// fineWindow gives nil where none can be laid: between samples, or among integers.
func (j *Judge[N]) fineWindow(x []N, ofReference bool) *window[N] {
	ulps := 512.0
	if j.precision == &single {
		ulps = 32 // it has no more to spare
	}
	if j.space.Domain().KeepsToSamples() {
		return nil
	}
	y, share := j.stepFrom(&relation.Relation[N]{Points: [][]N{x}}, x, j.precision.slopeStep, false)
	if share == 0 {
		return nil
	}
	return j.windowFrom(x, y, min(ulps*j.precision.unit/share, 0.5), ofReference)
}

// quantile is 0 for no values.
func quantile(values []float64, share float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[int(share*float64(len(values)-1))]
}

// narrows marks the outputs that, at inputs of the relation's size, stay the same for as long as the inputs round
// to the same float32s, and change as soon as they do not.
func (j *Judge[N]) narrows(rel *relation.Relation[N], side int) []bool {
	key := [2]int{side, math.Ilogb(max(j.evidence.reach, 1))}
	if known, ok := j.signs.narrowed[key]; ok {
		return known
	}
	const probes, leastAlike = 12, 8
	const leastBits = 12 // shorter values are equal by chance
	alike, narrowed := make([]int, len(j.precisions)), make([]bool, len(j.precisions))
	lent := j.lent
	for range probes {
		j.takeBack(lent)
		values := j.aroundFloat32s(j.ofSameSize(rel), side == 1)
		for i := 0; i < len(alike) && values != nil; i++ {
			inside, last, past := j.space.Float(values[0][i]), j.space.Float(values[1][i]), j.space.Float(values[2][i])
			if inside == last && last != past && significantBits(last) > leastBits {
				alike[i]++
			}
			narrowed[i] = alike[i] >= leastAlike
		}
	}
	if j.signs.narrowed == nil {
		j.signs.narrowed = map[[2]int][]bool{}
	}
	j.signs.narrowed[key] = narrowed
	return narrowed
}

// aroundFloat32s gives the values at both ends of the inputs that round to the same float32s as x, and just past one
// end. It gives nil if the domain lacks those.
func (j *Judge[N]) aroundFloat32s(x []N, ofReference bool) [][]N {
	d, points := j.space.Domain(), [][]N{j.copyOf(x), j.copyOf(x), j.copyOf(x)}
	for k, kind := range d.Kinds {
		if kind != number.Float64 || j.width(k) == 0 {
			continue
		}
		// The directions differ, or a function that ignores a shift of all its inputs would seem to ignore their low bits.
		rounded, direction := number.Float32.Nearest(j.space.Float(x[k])), float64(1-2*j.rand.IntN(2))
		for i, ulps := range [...]float64{-0.49, 0.49, 0.51} {
			v := rounded + direction*ulps*domain.Ulp(number.Float32, rounded)
			if !d.Admits(k, v) {
				return nil
			}
			points[i][k] = j.space.FromFloat(v)
		}
	}
	return j.valuesAt(ofReference, points...)
}

// isSpecial reports whether the relation's error sits at a point with a tiny input, falls as that input grows, and is
// far less at other inputs of the same size. Sums and products alone never make an error fall so.
func (j *Judge[N]) isSpecial(rel *relation.Relation[N], i int, excess float64) bool {
	const share = 16
	isLarge := func(move, _ float64) bool { return share*move >= excess }
	isUsual := func(move, size float64) bool {
		return specialRatio*move >= excess || j.precisions[i].lossShare*size >= excess
	}
	for _, x := range rel.Points {
		if !j.hasTinyInput(x) {
			continue
		}
		at := func(x []N) *relation.Relation[N] {
			return &relation.Relation[N]{Points: [][]N{x}, OfReference: rel.OfReference}
		}
		// Large moves must be common at x, since rare ones would be missed at the other points by chance.
		if !j.haveMoves(1, at(x), i, j.ofSameSize, isUsual) && j.haveMoves(surveyed/4, at(x), i, j.closeBy, isLarge) &&
			!j.haveMoves(1, at(j.growTinyInputs(x)), i, j.closeBy, isLarge) {
			return true
		}
	}
	return false
}

// haveMoves reports whether one output's move and size pass a test at so many of the points that are drawn.
func (j *Judge[N]) haveMoves(wanted int, rel *relation.Relation[N], i int, draw func(*relation.Relation[N]) []N, test func(move, size float64) bool) bool {
	lent := j.lent
	for probe := 0; probe < surveyed*(1+rel.OfReference) && wanted > 0; probe++ {
		j.takeBack(lent)
		for _, m := range j.redirect(redirect.TowardZero, [][]N{draw(rel)}, rel.OfReference > 0 && probe%2 == 1) {
			if m.Normal != nil && test(math.Abs(j.space.Float(m.Redirected[i])-j.space.Float(m.Normal[i])), math.Abs(j.space.Float(m.Normal[i]))) {
				wanted--
			}
		}
	}
	return wanted == 0
}

// growTinyInputs gives x with each of its tiny inputs specialRatio times as large.
func (j *Judge[N]) growTinyInputs(x []N) []N {
	return j.moved(x, tinyShare*specialRatio, func(k int, v float64) float64 {
		if j.isTiny(k, v) {
			return (specialRatio - 1) * v
		}
		return 0
	})
}

func (j *Judge[N]) hasTinyInput(x []N) bool {
	for k, v := range x {
		if j.isTiny(k, j.space.Float(v)) {
			return true
		}
	}
	return false
}

func (j *Judge[N]) isTiny(k int, v float64) bool {
	return v != 0 && math.Abs(v) < tinyShare*min(1, j.width(k))
}
