package picture

import (
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/plot"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// ticks are the multiples of 1, 2 or 5 times a power of ten, of which three to eight fit the range. gonum's own may start
// at any number.
func ticks(lo, hi float64) (marks []plot.Tick) {
	const most = 8
	least := hi/(most-1) - lo/(most-1)
	exponent := int(math.Floor(math.Log10(least)))
	factor := 1.0
	for _, factor = range [...]float64{1, 2, 5, 10} {
		if factor*math.Pow10(exponent) >= least {
			break
		}
	}
	first := math.Ceil(lo / (factor * math.Pow10(exponent)))
	for i := range most {
		// The text is exact, where a product would end in rounding digits.
		value, err := strconv.ParseFloat(fmt.Sprintf("%.0fe%d", (first+float64(i))*factor+0, exponent), 64)
		if err == nil && lo <= value && value <= hi {
			marks = append(marks, plot.Tick{Value: value, Label: number.FloatText(value)})
		}
	}
	return marks
}
