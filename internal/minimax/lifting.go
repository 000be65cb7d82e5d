package minimax

import "math/big"

// system is a square matrix of integers, with its inverse modulo the prime.
type system struct {
	matrix  [][]big.Int
	inverse [][]uint64
}

// system gives the numerators of the nodes' rows, in the span's columns. It shares their digits.
func (s *span) system(rows []fractions) system {
	size := len(s.columns)
	square := system{make([][]big.Int, size), table[uint64](size, size)}
	for node := range size {
		for j, column := range s.columns {
			square.matrix[node] = append(square.matrix[node], rows[node].numerators[column])
			square.inverse[j][node] = s.lagrange[node][column]
		}
	}
	return square
}

// transpose works in place, and returns s.
func (s system) transpose() system {
	for i := range s.matrix {
		for j := range i {
			s.matrix[i][j], s.matrix[j][i] = s.matrix[j][i], s.matrix[i][j]
			s.inverse[i][j], s.inverse[j][i] = s.inverse[j][i], s.inverse[i][j]
		}
	}
	return s
}

// solve gives the exact x for which matrix·x = target. It finds x digit by digit in base prime (Dixon, Exact solution
// of linear equations using p-adic expansions, 1982). Unlike fraction-free elimination it never multiplies two long
// numbers on the way, and it ends early when the answer is short.
func (s system) solve(target []big.Int) fractions {
	size := len(target)
	left, digits, expansion := make([]big.Int, size), make([]big.Int, size), make([]big.Int, size)
	for i := range target {
		left[i].Set(&target[i])
	}
	base, modulus := big.NewInt(prime), big.NewInt(1)
	var scratch big.Int
	for step, nextTry := 1, 1; ; step++ {
		at := residues(left)
		for i, row := range s.inverse {
			digits[i].SetUint64(dotModulo(row, at))
			expansion[i].Add(&expansion[i], scratch.Mul(&digits[i], modulus))
		}
		for i, row := range s.matrix {
			left[i].Quo(scratch.Sub(&left[i], dot(&scratch, row, digits)), base)
		}
		modulus.Mul(modulus, base)
		if step < nextTry {
			continue
		}
		nextTry += 1 + step/4 // a try costs many steps
		x, found := reconstruct(expansion, modulus)
		if found && s.solvedBy(x, target) {
			return x
		}
	}
}

func (s system) solvedBy(x fractions, target []big.Int) bool {
	var got, want big.Int
	for i, row := range s.matrix {
		if dot(&got, row, x.numerators).Cmp(want.Mul(&target[i], x.denominator)) != 0 {
			return false
		}
	}
	return true
}

// reconstruct looks for fractions, half as long as the modulus, that have these residues. It stops Euclid's algorithm
// halfway (Wang, A p-adic algorithm for univariate partial fractions, 1981).
func reconstruct(expansion []big.Int, modulus *big.Int) (x fractions, found bool) {
	half := modulus.BitLen()/2 - 1
	x = newFractions(len(expansion))
	var times, product big.Int
	for i := range expansion {
		previous, remainder := new(big.Int).Set(modulus), new(big.Int).Mul(&expansion[i], x.denominator)
		remainder.Mod(remainder, modulus)
		previousFactor, factor := big.NewInt(0), big.NewInt(1)
		for remainder.BitLen() > half {
			times.QuoRem(previous, remainder, previous)
			previousFactor.Sub(previousFactor, product.Mul(&times, factor))
			previous, remainder, previousFactor, factor = remainder, previous, factor, previousFactor
			if x.denominator.BitLen()+factor.BitLen() > half {
				return fractions{}, false
			}
		}
		if factor.Sign() < 0 {
			factor.Neg(factor)
			remainder.Neg(remainder)
		}
		for j := range i {
			x.numerators[j].Mul(&x.numerators[j], factor)
		}
		x.numerators[i].Set(remainder)
		x.denominator.Mul(x.denominator, factor)
	}
	return x, true
}
