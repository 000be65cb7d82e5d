package rounding

import (
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// A constant that is added and taken off again leaves stairs, which no window sees, and values that end in zero bits. Their
// grid is the ulp of that constant. A floor has a grid too, so only the ulp of an ordinary constant is credited.

// finestGrid and coarsestGrid are the ulps of 2e-4 and of 1e11.
const finestGrid, coarsestGrid = 0x1p-64, 0x1p-16

// gridCeiling always allows for a constant of about 1, since (1+x⁸)−1 has nothing but a few stairs near 0.
func (h *hearing[N]) gridCeiling() float64 { return max(h.StairsShare*h.typical(), freeUnits*h.Unit) }

func (h *hearing[N]) measureGrid(l look) {
	values := h.rel.Values[:len(h.rel.Points)-h.rel.OfReference]
	if l.side == probe.Reference {
		values = h.rel.Values[len(values):]
	}
	for i := range h.Precisions {
		if grid := probe.Grid(h.Space, values, i); finestGrid <= grid && grid <= coarsestGrid {
			l.see(i, grid)
		}
	}
}

// What is done after the constant has been taken off may fill the low bits in again. The stairs are then still only as wide
// as its ulp. So are those of nine decimals, but their values are short decimals, and a hash has no flat stretches.

func (h *hearing[N]) fineStairsCeiling() float64 {
	if !h.hasWindows() || h.isRoundedToDecimals() {
		return 0
	}
	return h.StairsShare * h.typical()
}

func (h *hearing[N]) measureFineStairs(l look) {
	const flat = 64 // times less noise than on the longer window
	length, noises := 4*h.Coarsest.StairsShare, make([]float64, len(h.Precisions))
	for range windowsInALook {
		x, factor := h.OfSameSize(h.anyPoint()), h.Factors(probe.Apart)
		end := h.Moved(x, length, func(j int, _ float64) float64 { return factor() * length * min(1, h.Width(j)) })
		w := h.Line(l.side, x, end, probe.WindowDegree, relation.Uneven)
		if w == nil {
			continue
		}
		for i := range noises {
			noises[i] = h.scaledDown(i, w.Noise(i), w.Values[0][i])
		}
		w = h.WindowBeside(l.side, x, probe.ShortestWindow*h.Coarsest.Unit, probe.Apart)
		for i, noise := range noises {
			if w != nil && flat*w.Noise(i) < noise {
				l.see(i, noise)
			}
		}
	}
}
