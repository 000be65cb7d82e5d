package number

import (
	"math/big"
	"strconv"
)

// Shortest returns the number with the fewest significant decimal digits in [lo, hi].
func Shortest(lo, hi float64) float64 {
	if lo <= 0 && 0 <= hi {
		return 0
	}
	for digits := 1; digits < 17; digits++ {
		if v := Digits(lo+(hi-lo)/2, digits); lo <= v && v <= hi {
			return v
		}
	}
	return lo
}

// Digits rounds v to so many significant decimal digits.
func Digits(v float64, digits int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64)
	if err != nil { // rounded up past the largest float
		return v
	}
	return rounded
}

// Decimal is the rational that the shortest text of a finite v stands for: 1/10 for 0.1.
func Decimal(v float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(v, 'e', -1, 64))
	return r
}
