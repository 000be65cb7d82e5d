package accurate

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/polynomial"
	"github.com/lowdeg/go-lowdeg/internal/probe"
)

// Among inputs that lose their digits, some happen to round to the right result, and round ones often do. A reader who
// checks such a witness by hand finds nothing wrong. The errors along a short line average out, so a curve that is fitted
// there stands for the true function.

// isLucky reports whether f is closer to that curve at the rated point than at most points of the line.
func (s *stabiliser[N]) isLucky(r rating[N], value N) bool {
	// With so many points the curve's own error at the end of the line is a third of their scatter.
	const points, degree, usual = 96, 2, 0.8
	if !s.canNudge() {
		return false
	}
	p := s.Rounding.Prober
	defer p.TakeBack(p.Loans())
	end := s.stepped(r.x, s.stairWidth(r.off/r.unavoidable))
	var places, values []float64
	for range points {
		place, mark := s.Rand.Float64(), p.Loans()
		for _, row := range p.ValuesAt(probe.Func, p.Between(r.x, end, place)) {
			places, values = append(places, place), append(values, (s.Space.Float(row[r.output])-s.Space.Float(value))/r.off)
		}
		p.TakeBack(mark)
	}
	curve, err := polynomial.FitSeries(places, values, degree)
	if err != nil {
		return false
	}
	scatter := 0.0
	for k, place := range places {
		scatter = math.Hypot(scatter, values[k]-curve.At(place))
	}
	return math.Abs(curve.At(0)) < usual*scatter/math.Sqrt(points)
}

// stairWidth is a share of the inputs over which an error of so many times the unavoidable one changes a few times.
func (s *stabiliser[N]) stairWidth(ratio float64) float64 {
	return min(8*ratio*s.Rounding.Coarsest.Unit, 0.25)
}
