package rounding

import "math"

const (
	// abroadLines meet noise that is on one input in twenty, in all but one run of a thousand.
	abroadLines = 128
	// abroadMargin is less than margin, since the largest of so many windows is nearer the worst case.
	abroadMargin = 3
)

// creditAbroad is the last look before a gap counts. A term that is absorbed whole leaves a smooth error, which no
// window beside it can see. At other inputs of the same size it is absorbed in part, and shows as noise.
func (j *Judge[N]) creditAbroad(i int, size float64) float64 {
	exponent := 0
	if j.isLargeScale(j.local) {
		_, exponent = math.Frexp(j.local.reach)
	}
	if j.abroad[exponent] == nil {
		j.abroad[exponent] = j.surveyAbroad(math.Ldexp(1, exponent))
	}
	s, ceiling := j.abroad[exponent], j.ceiling(j.local, i, size)
	cancelled := j.continuous && s.size[i] <= onlyNoise*s.fine[i]
	if cancelled && exponent > 0 {
		ceiling = math.Inf(1)
	} else if cancelled || exponent > 0 {
		ceiling = max(ceiling, j.termCeiling(i, s.reach))
	}
	return min(abroadMargin*s.fine[i], ceiling)
}

// surveyAbroad measures at fresh inputs, of ordinary size times the stretch. Its lines are not kept.
func (m *meter[N]) surveyAbroad(stretch float64) *survey[N] {
	s, d, from := m.reset(nil, nil), m.space.Domain(), make([]N, len(m.a))
	for k := range abroadLines {
		m.space.Draw(from, m.b, func(a, _ []float64) {
			d.Ordinary(m.rand, a)
			for j := 0; j < len(a) && stretch > 1; j++ {
				if d.Kinds[j].IsFloat() {
					a[j] = d.Confine(j, stretch*a[j])
				}
			}
		})
		m.measure(s, line[N]{from, m.anyTarget(), m.oracle.Reference != nil && k%2 == 1, stretch}, 1)
		s.lines = s.lines[:0]
	}
	return s
}
