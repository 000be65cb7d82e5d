package explain

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
)

// mostNoise is the share of f's size above which there is no polynomial left to speak of.
const mostNoise = 0.02

// roughness is the typical gap as a share of f's size, and 0 unless the errors are dense.
func (e *Investigation[N]) roughness() float64 {
	const looked = 3 // each line takes hundreds of calls
	s := e.scatter()
	if len(s.shares) < leastDense || !e.isRough(s.failing[:looked]) {
		return 0
	}
	return s.shares[len(s.shares)/2]
}

// noise recognises a polynomial with dense, small errors.
func (e *Investigation[N]) noise() Cause {
	share := e.roughness()
	if share == 0 || share > mostNoise {
		return nil
	}
	largest := slices.Max(e.scatter().gaps)
	noisy := Noisy{
		Share: share,
		Grows: e.Space.Domain().Shape == domain.Everywhere && largest > 1e3*(e.Found.Gap+share),
	}
	if !noisy.Grows {
		e.alphas = []float64{2 * largest, 4 * largest}
	}
	return noisy
}

func (e *Investigation[N]) erratic() Cause {
	if e.roughness() <= mostNoise {
		return nil
	}
	e.alphas = []float64{2 * slices.Max(e.scatter().gaps)}
	return Erratic{}
}

// isRough reports whether the gaps of most lines stay as large on much shorter pieces, and come from jumps.
func (e *Investigation[N]) isRough(lines [][2][]N) bool {
	rough := 0
	for _, l := range lines {
		whole, _ := e.line(l[0], l[1])
		pieces := 0
		for i := range 8 {
			from := (float64(i) + 0.3) / 8
			a, b := e.between(l[0], l[1], from), e.between(l[0], l[1], from+0x1p-6)
			if v, _ := e.line(a, e.between(a, b, 0x1p-10)); v.Gap > whole.Gap/128 {
				pieces++
			} else if v, fits := e.line(a, b); fits && v.Fails() && v.Gap > whole.Gap/64 {
				if _, _, last := e.closeIn(a, b, 10); last > whole.Gap/256 {
					pieces++
				}
			}
		}
		if pieces >= 4 {
			rough++
		}
	}
	return 2*rough > len(lines)
}
