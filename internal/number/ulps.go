package number

import (
	"fmt"
	"math"
)

// ULPs is a distance, counted in floats.
type ULPs uint64

func (n ULPs) String() string {
	if n == 1 {
		return "1 ulp"
	}
	return fmt.Sprintf("%d ulps", uint64(n))
}

// FloatsApart is the number of steps from one finite float of the kind to another. The two zeros count as one.
func (k Kind) FloatsApart(a, b float64) ULPs {
	place := func(v float64) int64 {
		steps := int64(math.Float64bits(math.Abs(v)))
		if k == Float32 {
			steps = int64(math.Float32bits(float32(math.Abs(v))))
		}
		if v < 0 {
			return -steps
		}
		return steps
	}
	return ULPs(place(max(a, b)) - place(min(a, b)))
}
