package loss

import (
	"math"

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
	return found.areFloat32s && (found.wereSeenFlat || otherHasMore)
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
	x := s.rel.Points[f.Rand.IntN(len(s.rel.Points))]
	if alike, refuted := f.probeFloat32s(s, x); refuted || alike < 2*probes/3 {
		return noSign
	}
	if alike, refuted := f.probeFloat32s(s, f.Between(f.NearOrigin(), x, 0.25)); refuted || alike < probes/2 {
		return LowBitsLost
	}
	return Float32Inside
}

// probes refute any other grid, which has half of its steps among inputs that round alike.
const probes = 24

// probeFloat32s counts the points near x at which f has the stairs of a float32. It stops once too few can.
func (f *Finder[N]) probeFloat32s(s suspect[N], x []N) (alike int, refuted bool) {
	const leastBits = 12 // shorter values are equal by chance
	for k, mark := 0, f.Loans(); k < probes && k-alike <= probes/3; k++ {
		values := f.aroundFloat32s(f.OfSameSize(x), s.side)
		if f.TakeBack(mark); values == nil {
			continue
		}
		inside, last, past := f.Space.Float(values[0][s.output]), f.Space.Float(values[1][s.output]), f.Space.Float(values[2][s.output])
		if inside != last {
			return alike, true
		}
		if last != past && probe.SignificantBits(last) > leastBits {
			alike++
		}
	}
	return alike, false
}

// aroundFloat32s gives the values at both ends of the inputs that round to the same float32s as x, and just past one
// end. It gives nil if the domain lacks those.
func (f *Finder[N]) aroundFloat32s(x []N, side probe.Side) [][]N {
	d, points := f.Space.Domain(), [][]N{f.Copy(x), f.Copy(x), f.Copy(x)}
	for j, kind := range d.Kinds {
		if kind != number.Float64 || f.Width(j) == 0 {
			continue
		}
		// The directions differ, or a function that ignores a shift of all its inputs would seem to ignore their low bits.
		rounded, direction := number.Float32.Nearest(f.Space.Float(x[j])), float64(1-2*f.Rand.IntN(2))
		for i, ulps := range [...]float64{-0.49, 0.49, 0.51} {
			v := rounded + direction*ulps*domain.Ulp(number.Float32, rounded)
			if !d.Admits(j, v) {
				return nil
			}
			points[i][j] = f.Space.FromFloat(v)
		}
	}
	return f.ValuesAt(side, points...)
}
