package rounding

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// confirmFloor judges a glaring gap that only the floor excused. In a wide box the floor comes from where f is huge,
// and would hide a fault where it is small, so the rounding must be found near the relation too.
func (j *Judge[N]) confirmFloor(rel *relation.Relation[N], v Verdict, size float64, effort Effort, surveyed *bool) Verdict {
	i, out := v.Output, &j.outputs[v.Output]
	if j.isDefault() || !j.continuous || v.Gap-j.Alpha <= out.confirmed {
		return v
	}
	if !*surveyed {
		j.local, *surveyed = j.surveyNear(j.local, rel), true
	}
	holds := func(noise float64) bool {
		// Sixteen margins, since a fault that is glaring can spare them.
		out.confirmed = max(out.confirmed, min(16*margin*noise, out.floor))
		v.Tolerance = j.Alpha + max(out.relative*size, out.confirmed)
		return v.Holds()
	}
	white := func() float64 { return j.local.typical(i, func(w window) float64 { return w.noise }) }
	if holds(white()) || effort == Brief && out.soughtPlateau {
		return v
	}
	out.soughtPlateau = true
	j.deepen(j.local)
	for _, l := range j.local.lines[:briefLines] {
		if holds(max(white(), j.plateau(l, i, out.unit))) {
			break
		}
	}
	return v
}

// plateau looks in windows that double in width and distance along a line. Stairs of rounding show in many, at one
// height and above the rounding of the values themselves. A fault shows in one or two, and a curve's gap keeps growing.
func (m *meter[N]) plateau(l line[N], i int, unit float64) (height float64) {
	const windows, spread = 3, 16
	a, b := m.ends(l)
	// The shortest window still holds distinct points.
	least := max(0x1p10*unit*relation.Size(m.space, a)/relation.Distance(m.space, a, b), 0x1p-80)
	m.scratch = m.scratch[:0]
	for width := widestWindow; width > least; width /= 2 {
		if _, ok := m.look(l, width, width*(1-m.rand.Float64()/4)); !ok {
			break
		}
		if noise, size := m.roughness(i); noise > 8*freeUnits*unit*size {
			m.scratch = append(m.scratch, noise)
		}
	}
	slices.Sort(m.scratch)
	for k := windows - 1; k < len(m.scratch); k++ {
		if m.scratch[k] <= spread*m.scratch[k-windows+1] {
			height = m.scratch[k]
		}
	}
	return height
}
