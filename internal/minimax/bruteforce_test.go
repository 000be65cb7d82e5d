package minimax

import (
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// bruteDistance is the largest gap of a minimal relation, which by duality is the distance. It tries every subset.
func bruteDistance(c *Cloud[number.Exact], terms Terms) (distance float64) {
	powers := exponents(terms)
	for subset := range uint(1) << c.Len() {
		if bits.OnesCount(subset) > len(powers)+1 {
			continue
		}
		var rows [][]*big.Rat
		for i := range c.Len() {
			if subset>>i&1 == 1 {
				rows = append(rows, recordingRow(c, i, powers))
			}
		}
		for _, row := range eliminateTerms(rows, len(powers)) {
			total := new(big.Rat)
			for _, w := range row[1:] {
				total.Add(total, new(big.Rat).Abs(w))
			}
			gap, _ := total.Quo(row[0], total).Float64()
			distance = max(distance, gap, -gap)
		}
	}
	return distance
}

// recordingRow holds the terms at a point, its value, and the weight of each point of the cloud in the row.
func recordingRow(c *Cloud[number.Exact], point int, powers [][]float64) (row []*big.Rat) {
	x, y := c.At(point)
	for _, term := range powers {
		row = append(row, monomial(rats(x), term))
	}
	row = append(row, new(big.Rat).Set(y[0].Rat()))
	for range c.Len() {
		row = append(row, new(big.Rat))
	}
	row[len(powers)+1+point].SetInt64(1)
	return row
}

// eliminateTerms gives the combinations of the rows in which the first columns vanish, without those columns.
func eliminateTerms(rows [][]*big.Rat, terms int) [][]*big.Rat {
	for range terms {
		at := slices.IndexFunc(rows, func(row []*big.Rat) bool { return row[0].Sign() != 0 })
		if at >= 0 {
			pivot := rows[at]
			rows = slices.Delete(rows, at, at+1)
			for _, row := range rows {
				times := new(big.Rat).Quo(row[0], pivot[0])
				for j, v := range pivot {
					if v.Sign() != 0 {
						row[j].Sub(row[j], new(big.Rat).Mul(times, v))
					}
				}
			}
		}
		for i, row := range rows {
			rows[i] = row[1:]
		}
	}
	return rows
}

func TestSmallCloudsAgreeWithBruteForce(t *testing.T) {
	for seed := range 150 {
		rng := seeded(seed)
		terms := Terms{Variables: 1 + rng.IntN(2), Degree: rng.IntN(3), Homogeneous: rng.IntN(3) == 0}
		if rng.IntN(3) == 0 {
			terms.Highest = []int{rng.IntN(3), rng.IntN(3)}
		}
		points := draw(1+rng.IntN(7), terms.Variables, func() float64 { return float64(rng.IntN(5)-2) / 2 })
		values := func() func([]float64) float64 {
			rng := seeded(-seed)
			return func([]float64) float64 { return float64(rng.IntN(4)) / 4 }
		}
		exact, rounded := exactCloud(terms, points, values()), floatCloud(terms, points, values())
		distance := bruteDistance(exact, terms)
		if distance == 0 {
			mustPass(t, exact, 0)
			mustPass(t, rounded, 1e-12)
			continue
		}
		mustPass(t, exact, distance)
		mustPass(t, rounded, distance)
		checkNear(t, mustFail(t, exact, terms, distance/1.11), distance)
		checkNear(t, mustFail(t, rounded, terms, distance/1.11), distance)
		if checkedGap(t, exact, terms, exact.Fit(0, 0, true)) == 0 {
			t.Fatalf("seed %d: the relation shows nothing", seed)
		}
	}
}

func rats(x []number.Exact) (converted []*big.Rat) {
	for _, v := range x {
		converted = append(converted, v.Rat())
	}
	return converted
}
