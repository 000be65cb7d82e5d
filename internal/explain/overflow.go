package explain

import (
	"math"
	"math/big"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// The weighted sum of one line, and above all of a shrunk one with its round numbers, may be a multiple of a power of
// two by chance. So overflow is named only if this many more failing lines all agree, of so many tried.
const overflowLines, overflowTries = 12, 400

// overflow looks for a modulus under which every failing line holds: the range of the output's type, half of it, as
// after the halving in (a+b)/2, or the range of a machine integer on the way.
func (e *Investigation[N]) overflow() Cause {
	bits := e.outputKind().Bits()
	if !e.outputKind().IsInteger() {
		return nil
	}
	moduli := slices.DeleteFunc([]int{bits, bits - 1, 64, 32}, func(bits int) bool {
		return bits <= 0 || !e.holdsModulo(e.Best.Relation, bits)
	})
	a, b, points, failing := e.Vector(), e.Vector(), e.Best.Relation.Points, 0
	for try := 0; try < overflowTries && failing < overflowLines && len(moduli) > 0; try++ {
		// Half of the lines start on the witness, since few others may reach the overflow.
		e.Space.Pair(e.Rand, a, b, false)
		if try%2 == 0 {
			copy(a, points[try/2%len(points)])
			e.Space.Hold(b, a)
		}
		if v, fits := e.lineOf(e.Rule.Degree, a, b, relation.Even); fits && v.Fails() {
			failing++
			moduli = slices.DeleteFunc(moduli, func(bits int) bool { return !e.holdsModulo(&e.trial, bits) })
		}
	}
	if failing < overflowLines || len(moduli) == 0 {
		return nil
	}
	return Overflow{Bits: moduli[0]}
}

// holdsModulo reports whether a relation's sum is within α of a multiple of 2^bits, and α too small to make it so.
func (e *Investigation[N]) holdsModulo(rel *relation.Relation[N], bits int) bool {
	const leastModulus = 64 // times the slack, so that one line in 32 at most fits by chance
	residue, total := rel.Residue(e.Space, e.Best.Output, new(big.Rat).SetFloat64(math.Ldexp(1, bits)))
	slack := e.Rule.Alpha * total
	return residue <= slack && leastModulus*slack <= math.Ldexp(1, bits)
}
