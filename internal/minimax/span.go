package minimax

import (
	"math/big"
	"math/bits"
	"slices"
)

// prime is far from every round number, so that it divides a determinant only by chance, about once in 10¹⁸.
// It is below 2⁶⁰, so that MostTerms products of residues add up within 128 bits.
const prime = 953455235981254519

// span finds, without any tolerance, which points are independent, by Gauss–Jordan elimination modulo the prime.
// Points that it calls independent certainly are. Whoever relies on the converse must check it.
type span struct {
	// columns holds one term for each independent point, or node. Those terms interpolate any values at the nodes.
	columns []int
	// lagrange holds, for each node, the coefficients of a polynomial that is 1 there and 0 at the other nodes.
	lagrange [][]uint64
	// vanishing holds, for each of the spare terms, a polynomial that ends in it and is 0 at every node.
	vanishing [][]uint64
	spare     []int
}

func newSpan(terms int) *span {
	s := &span{vanishing: table[uint64](terms, terms), spare: make([]int, terms)}
	for t := range terms {
		s.vanishing[t][t], s.spare[t] = 1, t
	}
	return s
}

// add makes a node of the point that has this row of terms, unless it depends on the nodes. It reports whether it did.
func (s *span) add(row []big.Int) bool {
	at := residues(row)
	first := slices.IndexFunc(s.vanishing, func(p []uint64) bool { return dotModulo(p, at) != 0 })
	if first < 0 {
		return false
	}
	pivot := s.vanishing[first]
	scale := invertModulo(dotModulo(pivot, at))
	for t, v := range pivot {
		pivot[t] = multiplyAdd(v, scale, 0)
	}
	for _, p := range slices.Concat(s.lagrange, s.vanishing[first+1:]) {
		minusValue := prime - dotModulo(p, at)
		for t, v := range pivot {
			p[t] = multiplyAdd(minusValue, v, p[t])
		}
	}
	s.columns, s.lagrange = append(s.columns, s.spare[first]), append(s.lagrange, pivot)
	s.spare, s.vanishing = slices.Delete(s.spare, first, first+1), slices.Delete(s.vanishing, first, first+1)
	return true
}

// neededBy lists the nodes that a dependent point with this row depends on, by their order of arrival.
func (s *span) neededBy(row []big.Int) (needed []int) {
	at := residues(row)
	for node, p := range s.lagrange {
		if dotModulo(p, at) != 0 {
			needed = append(needed, node)
		}
	}
	return needed
}

func residues(integers []big.Int) []uint64 {
	result := make([]uint64, len(integers))
	for i := range integers {
		var r uint64
		for _, word := range slices.Backward(integers[i].Bits()) {
			r = multiplyAdd(r, (1<<bits.UintSize)%prime, uint64(word))
		}
		if integers[i].Sign() < 0 {
			r = (prime - r) % prime
		}
		result[i] = r
	}
	return result
}

// multiplyAdd is a·b + c modulo the prime. Neither a nor b may exceed the prime.
func multiplyAdd(a, b, c uint64) uint64 {
	high, low := bits.Mul64(a, b)
	low, carry := bits.Add64(low, c, 0)
	_, remainder := bits.Div64(high+carry, low, prime)
	return remainder
}

func dotModulo(a, b []uint64) uint64 {
	var high, low, carry uint64
	for i, v := range a {
		productHigh, productLow := bits.Mul64(v, b[i])
		low, carry = bits.Add64(low, productLow, 0)
		high += productHigh + carry
	}
	return bits.Rem64(high, low, prime)
}

// invertModulo uses Fermat's little theorem.
func invertModulo(v uint64) uint64 {
	inverse := uint64(1)
	for exponent := uint64(prime - 2); exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			inverse = multiplyAdd(inverse, v, 0)
		}
		v = multiplyAdd(v, v, 0)
	}
	return inverse
}
