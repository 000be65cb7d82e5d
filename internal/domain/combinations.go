package domain

import (
	"math"
	"math/rand/v2"
	"slices"
)

// A fault often needs two or three inputs to be special at once, as when one is 0 and another is tiny. Combinations
// cover these by plan and not by chance, so that every seed meets them.

const (
	// mainSpecials are 0, 1, −1, a tiny value and the two bounds. With an ordinary value that makes 7 levels, which is a
	// prime, as the orthogonal array needs.
	mainSpecials, levels = 6, mainSpecials + 1
	// Up to mostInFull inputs take every combination, which are at most 7⁴ = 2,401.
	mostInFull = 4
	// Up to mostInPairs inputs take every pair of values while the others stay ordinary, which are at most 2,376.
	mostInPairs = 12
)

// combinations lists ways to give several inputs their special values at once.
type combinations struct {
	domain *Domain
	// specials has the distinct special values of each input, and is nil if there are too many inputs for pairs.
	specials [][]float64
	// pairs has two inputs and a value for each. rows counts the rows of orthogonal arrays, which come after those.
	pairs []specialPair
	rows  int
	count int
	// The cases of matrices come after those count, and spare is room for them.
	spare []float64
}

type specialPair struct {
	inputs [2]int
	values [2]float64
}

// combinations plans them. With more than a few inputs it covers every pair of values of every pair of inputs.
func (d *Domain) combinations() Series {
	if len(d.Kinds) == 1 {
		return Series{}
	}
	c := &combinations{domain: d}
	c.plan()
	return Series{Count: c.count + d.matrixCases(), Draw: c.draw}
}

func (c *combinations) plan() {
	d, n := c.domain, len(c.domain.Kinds)
	for j := 0; j < n && n <= mostInPairs; j++ {
		c.specials = append(c.specials, d.distinctSpecials(j))
	}
	if n <= mostInFull {
		c.count = 1
		for _, values := range c.specials {
			c.count *= len(values) + 1
		}
		return
	}
	for _, j := range d.Destinations { // the rows are enough for those
		if c.specials != nil {
			c.specials[j] = nil
		}
	}
	for j, values := range c.specials {
		for k, others := range c.specials[:j] {
			for i := range len(values) * len(others) {
				c.pairs = append(c.pairs, specialPair{[2]int{j, k}, [2]float64{values[i/len(others)], others[i%len(others)]}})
			}
		}
	}
	for covered := 1; covered < n; covered *= levels + 1 {
		c.rows += levels * levels
	}
	c.count = len(c.pairs) + c.rows
}

func (d *Domain) distinctSpecials(j int) (values []float64) {
	for which := range mainSpecials {
		if v := d.rounded(j, d.special(nil, j, which)); d.Admits(j, v) && !slices.Contains(values, v) {
			values = append(values, v)
		}
	}
	return values
}

func (c *combinations) draw(r *rand.Rand, i int, a, b []float64) []Tie {
	d := c.domain
	d.draw(r, a)
	d.draw(r, b)
	for j := range a {
		// An ordinary value that is close to 0 by chance would not dwarf a tiny one.
		if d.Movable(j) && math.Abs(a[j]) < math.Abs(b[j]) {
			a[j], b[j] = b[j], a[j]
		}
	}
	switch {
	case i >= c.count:
		c.spare = append(c.spare[:0], a...)
		d.matrixCase(i-c.count, a, c.spare)
	case len(a) <= mostInFull:
		for j, values := range c.specials {
			if level := i % (len(values) + 1); level < len(values) {
				d.set(a, j, values[level])
			}
			i /= len(values) + 1
		}
	case i < len(c.pairs):
		for k, j := range c.pairs[i].inputs {
			d.set(a, j, c.pairs[i].values[k])
		}
	default:
		c.drawRow(i-len(c.pairs), a)
	}
	d.separate(a, b)
	return nil
}

// drawRow uses the orthogonal array of 49 rows and 8 columns, in any two columns of which each pair of levels occurs
// once (Bush, 1952). There is one array for each octal digit of an input's index, and two inputs differ in some digit.
func (c *combinations) drawRow(row int, a []float64) {
	u, v, digit := row%levels, row/levels%levels, row/(levels*levels)
	for j := range a {
		level := v
		if column := j >> (3 * digit) & 7; column < levels {
			level = (u + column*v) % levels
		}
		if level < mainSpecials {
			c.domain.set(a, j, c.domain.special(nil, j, level))
		}
	}
}
