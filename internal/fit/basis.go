package fit

import (
	"cmp"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
)

// basis is the products of Chebyshev polynomials on the domain's box.
type basis struct {
	// powers has those of each term, and used the inputs that occur in it.
	powers, used   [][]int
	centre, radius []float64
}

func newBasis(d *domain.Domain, powers [][]int) *basis {
	b := &basis{powers: powers}
	for _, term := range powers {
		b.used = append(b.used, polynomial.Used(term))
	}
	for j := range d.Kinds {
		// Short numbers print well, and a box that is larger by so little conditions the fit no worse.
		lo, hi := d.Near(j)
		half := (hi - lo) / 2
		centre := number.Shortest(d.Centre(j)-half*1e-4, d.Centre(j)+half*1e-4)
		radius := max(hi-centre, centre-lo)
		radius = cmp.Or(number.Shortest(radius*(1-1e-12), radius*(1+1e-4)), 1)
		b.centre, b.radius = append(b.centre, centre), append(b.radius, radius)
	}
	return b
}

func (b *basis) row(row, x []float64) {
	each := polynomial.Term{Powers: b.powers[len(b.powers)-1]}.Degree() + 1
	values := make([]float64, len(x)*each)
	for j, v := range x {
		polynomial.Chebyshev(values[j*each:][:each], (v-b.centre[j])/b.radius[j])
	}
	for i, used := range b.used {
		row[i] = 1
		for _, j := range used {
			row[i] *= values[j*each+b.powers[i][j]]
		}
	}
}
