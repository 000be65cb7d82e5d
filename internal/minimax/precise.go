package minimax

import (
	"math/big"
	"slices"
)

const (
	// guardBits is the accuracy asked of work in high precision: that of float64, and room for sums of MostTerms squared.
	guardBits = 80
	// mostLostBits bounds the precision that is spent on ill conditioning, and so the time.
	mostLostBits = 1 << 14
)

// preciseFactors is what factors is, in high precision and with no tolerance: it is told which terms are independent.
type preciseFactors struct {
	precision      uint
	nodes, columns []int
	lower, upper   [][]big.Float
}

// eliminatePrecisely raises the precision until the frame's members are polynomials to so many bits.
// It gives nil if that takes too much.
func eliminatePrecisely(rows []fractions, columns []int, accuracy int) *preciseFactors {
	// The first allowance is empirical. It does for points that fill a box near the origin.
	for allowance := 112; allowance <= mostLostBits; allowance *= 2 {
		f := &preciseFactors{precision: uint(accuracy + allowance), columns: columns}
		if f.eliminate(rows) && f.lostBits() <= allowance {
			return f
		}
	}
	return nil
}

// eliminate reports whether every column had a pivot.
func (f *preciseFactors) eliminate(rows []fractions) bool {
	f.lower = make([][]big.Float, len(rows))
	for i := range f.lower {
		f.lower[i] = f.zeros(len(f.columns))
	}
	left := f.zeros(len(rows))
	for rank, column := range f.columns {
		for i, row := range rows {
			setQuotient(&left[i], &row.numerators[column], row.denominator)
		}
		upper := f.takeInterpolant(left)
		node := indexOfLargest(left)
		if left[node].Sign() == 0 {
			return false
		}
		for i := range left {
			f.lower[i][rank].Quo(&left[i], &left[node])
		}
		f.nodes, f.upper = append(f.nodes, node), append(f.upper, append(upper, *new(big.Float).Set(&left[node])))
	}
	return true
}

// lostBits bounds how much the elimination has magnified rounding. The members of the frame differ from polynomials
// by the rounding times |U||U⁻¹|, and the inverse of the comparison matrix bounds |U⁻¹| (Higham, Accuracy and
// Stability of Numerical Algorithms, chapters 8 and 9).
func (f *preciseFactors) lostBits() (lost int) {
	bounds := make([]big.Float, len(f.upper))
	var entry, term big.Float
	term.SetPrec(32) // only the exponents matter
	for j, column := range f.upper {
		bound := bounds[j].SetPrec(term.Prec()).Abs(&column[j])
		for i := range j {
			bound.Add(bound, term.Mul(entry.Abs(&column[i]), &bounds[i]))
			bound.Add(bound, &entry)
		}
		lost = max(lost, bound.Quo(bound, entry.Abs(&column[j])).MantExp(nil))
	}
	return lost
}

func (f *preciseFactors) zeros(length int) []big.Float {
	vector := make([]big.Float, length)
	for i := range vector {
		vector[i].SetPrec(f.precision)
	}
	return vector
}

// takeInterpolant is that of frame.
func (f *preciseFactors) takeInterpolant(values []big.Float) []big.Float {
	coefficients := f.zeros(len(f.nodes))
	for j, node := range f.nodes {
		subtractDot(coefficients[j].Set(&values[node]), coefficients[:j], f.lower[node])
		values[node].SetInt64(0)
	}
	for i := range values {
		if !slices.Contains(f.nodes, i) {
			subtractDot(&values[i], coefficients, f.lower[i])
		}
	}
	return coefficients
}

// weights gives the weights that annihilate the frame, which must have one point more than it has nodes.
func (f *preciseFactors) weights() []big.Float {
	weights := f.zeros(len(f.lower))
	for i := range weights {
		if !slices.Contains(f.nodes, i) {
			weights[i].SetInt64(1)
		}
	}
	member := make([]big.Float, len(weights))
	for j, node := range slices.Backward(f.nodes) {
		for i, row := range f.lower {
			member[i].Set(&row[j])
		}
		weight := new(big.Float).SetPrec(f.precision)
		subtractDot(weight, weights, member)
		weights[node].Set(weight)
	}
	return weights
}

// inTerms is that of factors.
func (f *preciseFactors) inTerms(members []big.Float, terms int) []big.Float {
	coefficients := f.zeros(terms)
	var product big.Float
	for j, column := range slices.Backward(f.upper) {
		coefficient := coefficients[f.columns[j]].Quo(&members[j], &column[j])
		for i := range j {
			members[i].Sub(&members[i], product.Mul(coefficient, &column[i]))
		}
	}
	return coefficients
}

// rounded is the frame in float64. Being well conditioned, it loses nothing that matters.
func (f *preciseFactors) rounded() frame {
	lower := make([][]float64, len(f.lower))
	for i, row := range f.lower {
		lower[i] = toFloats(row)
	}
	return frame{f.nodes, lower}
}

// subtractDot takes Σ aᵢbᵢ from v, over the length of a.
func subtractDot(v *big.Float, a, b []big.Float) {
	// Two sums take turns, since big.Float allocates when a result is also an operand.
	var product, other big.Float
	sum, next := v, other.SetPrec(v.Prec())
	for i := range a {
		sum, next = next.Sub(sum, product.Mul(&a[i], &b[i])), sum
	}
	v.Set(sum)
}

func setQuotient(v *big.Float, a, b *big.Int) *big.Float {
	var top, bottom big.Float
	return v.Quo(top.SetPrec(v.Prec()).SetInt(a), bottom.SetPrec(v.Prec()).SetInt(b))
}

func indexOfLargest(values []big.Float) (index int) {
	var size, greatest big.Float
	for i := range values {
		if size.Abs(&values[i]).Cmp(&greatest) > 0 {
			index = i
			greatest.Set(&size)
		}
	}
	return index
}

func toFloats(values []big.Float) []float64 {
	result := make([]float64, len(values))
	for i := range values {
		result[i], _ = values[i].Float64()
	}
	return result
}

// toFractions is exact.
func toFractions(values []big.Float) fractions {
	var shift int
	for i := range values {
		shift = max(shift, int(values[i].MinPrec())-values[i].MantExp(nil))
	}
	f := newFractions(len(values))
	f.denominator.Lsh(f.denominator, uint(shift))
	var scaled big.Float
	for i := range values {
		scaled.SetMantExp(&values[i], shift).Int(&f.numerators[i])
	}
	return f
}
