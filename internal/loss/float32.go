package loss

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// What is left of x+H once H is taken off lies on one grid, which between two powers of two may happen to be that of the
// float32s. A real float32 has a finer grid below each power of two. So that word is used only if it holds at several.

// singleBits is the length of a float32's mantissa.
const singleBits = 24

// single is what is known of one output's values at ordinary inputs.
type single struct{ areFloat32s, wereSeenFlat bool }

// givesFloat32s reports whether the suspect's values are float32s, and those at ordinary inputs too. They must also be flat
// over a few hundred ulps, which what is left of terms that cancel is not. Among integers and samples that cannot be seen, and it
// takes a comparison whose other side has more bits.
func (f *Finder[N]) givesFloat32s(s suspect[N]) bool {
	otherHasMore := false
	for k, row := range s.rel.Values {
		hasMore := probe.SignificantBits(f.Space.Float(row[s.output])) > singleBits
		if hasMore && s.rel.IsOfReference(k) == (s.side == probe.Reference) {
			return false
		}
		otherHasMore = otherHasMore || hasMore && s.rel.Kind == relation.Agreement
	}
	if f.singles[s.side] == nil {
		f.singles[s.side] = f.findFloat32s(s.side)
	}
	found := f.singles[s.side][s.output]
	return found.areFloat32s && (found.wereSeenFlat || otherHasMore) || otherHasMore && f.narrowsOtherSide(s)
}

// narrowsOtherSide serves values that are all of one size, as dates are. They must be those of the other side as float32s, and so large
// that no ordinary constant leaves as coarse a grid.
func (f *Finder[N]) narrowsOtherSide(s suspect[N]) bool {
	const large = 8 // has the ulp that a constant of 4e9, which is past any Unix time, has in float64
	defer f.TakeBack(f.Loans())
	rounded := 0
	for range probes {
		x := f.Sample()
		values := [...][][]N{probe.Func: f.ValuesAt(probe.Func, x), probe.Reference: f.ValuesAt(probe.Reference, x)}
		if values[0] == nil || values[1] == nil {
			return false
		}
		own, other := f.Space.Float(values[s.side][0][s.output]), f.Space.Float(values[1-s.side][0][s.output])
		if math.Abs(own) < large || own != number.Float32.Nearest(other) {
			return false
		}
		// An exact value is a float32 too, if it is short, and is the nearest to one that has a little noise.
		if probe.SignificantBits(own) == singleBits && 4*math.Abs(own-other) > domain.Ulp(number.Float32, own) {
			rounded++
		}
	}
	return rounded >= probes/8 // a quarter are expected
}

func (f *Finder[N]) findFloat32s(side probe.Side) (found []single) {
	values, rough, windows := make([][]float64, len(f.Precisions)), make([]int, len(f.Precisions)), 0
	for k, mark := 0, f.Loans(); k < 4*surveyed; k++ { // enough to meet several powers of two
		x, rows := f.Sample(), [][]N(nil)
		w := f.WindowBeside(side, x, fineUlps*probe.Double.Unit, probe.Apart)
		if w == nil {
			rows = f.ValuesAt(side, x)
		} else {
			rows, windows = w.Values, windows+1
		}
		for i := 0; rows != nil && i < len(values); i++ {
			v := f.Space.Float(rows[0][i])
			values[i] = append(values[i], v)
			if w != nil && w.Noise(i) > probe.Double.LossShare*math.Abs(v) {
				rough[i]++
			}
		}
		f.TakeBack(mark)
	}
	for i := range values {
		found = append(found, single{areFloat32s: areFloat32s(values[i]) && 4*rough[i] <= windows, wereSeenFlat: windows > 0})
	}
	return found
}

// areFloat32s reports whether no value has more bits than a float32, and values of different sizes have all of those.
func areFloat32s(values []float64) bool {
	exponents := map[int]bool{}
	for _, v := range values {
		switch own := probe.SignificantBits(v); {
		case own > singleBits:
			return false
		case own == singleBits:
			exponents[math.Ilogb(v)] = true
		}
	}
	return len(exponents) > 2 // two may be chance
}

// scale is one output of a side, and the binary exponent of some inputs. Many outputs share their tries, as a few would.
type scale struct {
	side             probe.Side
	output, exponent int
}

// narrows gives the sign, if at inputs of the suspect's size f stays the same for as long as they round to the same
// float32s, and changes as soon as they do not.
func (f *Finder[N]) narrows(s suspect[N]) Sign {
	// Only some of the inputs of one size may be narrowed, so a few relations of each are tried.
	const tries = 16
	key := scale{s.side, s.output % mostSuspects, math.Ilogb(max(s.reach, 1))}
	if f.tries[key]++; f.tries[key] > tries {
		return noSign
	}
	x, kinds := s.rel.Points[f.Rand.IntN(len(s.rel.Points))], f.Space.Domain().Kinds
	// Floats and integers take turns, since one sort may be narrowed and the other not.
	ofIntegers := slices.ContainsFunc(kinds, number.Kind.IsInteger) && (f.tries[key]%2 == 0 || !slices.Contains(kinds, number.Float64))
	if alike, refuted := f.probeFloat32s(s, x, ofIntegers); refuted || alike < 2*probes/3 {
		return noSign
	}
	switch alike, refuted := f.probeFloat32s(s, f.Between(f.NearOrigin(), x, 0.25), ofIntegers); {
	case !refuted && alike >= probes/2:
		return Float32Inside
	case ofIntegers: // they are large, and n²+n−n² has those very stairs at one size
		return noSign
	}
	return LowBitsLost
}

// probes refute any other grid, which has half of its steps among inputs that round alike.
const probes = 24

// probeFloat32s counts the points near x at which f has the stairs of a float32. It stops once too few can.
func (f *Finder[N]) probeFloat32s(s suspect[N], x []N, ofIntegers bool) (alike int, refuted bool) {
	const leastBits = 12 // shorter values are equal by chance
	for k, mark := 0, f.Loans(); k < probes && k-alike <= probes/3; k++ {
		values := f.aroundFloat32s(f.OfSameSize(x), s.side, ofIntegers)
		if f.TakeBack(mark); values == nil {
			continue
		}
		at := func(point int) float64 { return f.Space.Float(values[point][s.output]) }
		first, inside, last, past := at(0), at(1), at(2), at(3)
		if first != last || inside != last { // a sawtooth may have the same value at both ends
			return alike, true
		}
		if last != past && probe.SignificantBits(last) > leastBits {
			alike++
		}
	}
	return alike, false
}

// aroundFloat32s gives the values at both ends of the inputs that round to the same float32s as x, and on either side of the last
// end. It gives nil if the domain lacks those.
func (f *Finder[N]) aroundFloat32s(x []N, side probe.Side, ofIntegers bool) [][]N {
	d, points := f.Space.Domain(), [][]N{f.Copy(x), f.Copy(x), f.Copy(x), f.Copy(x)}
	for j, kind := range d.Kinds {
		rounded := number.Float32.Nearest(f.Space.Float(x[j]))
		ulp := domain.Ulp(number.Float32, rounded)
		margin, isTried := ulp/100, kind == number.Float64
		if ofIntegers {
			margin, isTried = math.Ceil(margin), kind.IsInteger() && ulp > 2
		}
		if !isTried || f.Width(j) == 0 {
			continue
		}
		// The directions differ, or a function that ignores a shift of all its inputs would seem to ignore their low bits.
		direction := float64(1 - 2*f.Rand.IntN(2))
		for i, by := range [...]float64{margin - ulp/2, ulp/2 - 2*margin, ulp/2 - margin, ulp/2 + margin} {
			v := rounded + direction*by
			if !d.Admits(j, v) {
				return nil
			}
			points[i][j] = f.Space.FromFloat(v)
		}
	}
	return f.ValuesAt(side, points...)
}
