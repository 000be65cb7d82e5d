package rounding

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/probe"
)

// Ordinary rounding is white noise: it changes with every few ulps of the inputs. Cents, floors and tables are flat on so
// short a window, and earn nothing. A hash is noise too, so the credit stops at the share that may be lost without question.

const windowsInALook = 4

func (h *hearing[N]) noiseCeiling() float64 {
	if !h.hasWindows() {
		return 0
	}
	return h.LossShare * h.typical()
}

func (h *hearing[N]) measureNoise(l look) {
	for k := range windowsInALook {
		x, how := h.windowPlace(l.number, k)
		if w := h.WindowBeside(l.side, x, h.Coarsest.WindowShare, how); w != nil {
			for i := range h.Precisions {
				l.see(i, h.scaledDown(i, w.Noise(i), w.Values[0][i]))
			}
		}
	}
}

// windowPlace is where the k-th window of a look goes: at any inputs of the relation's size, beside its own points, or near them.
func (h *hearing[N]) windowPlace(look, k int) ([]N, probe.Course) {
	switch x := h.anyPoint(); look % 3 {
	case 0:
		return h.OfSameSize(x), probe.Apart
	case 1:
		first, last := h.rel.Ends() // the samples or the edge case
		return inTurn(k, first, first, last, x), inTurn(k, probe.Apart, probe.Alike)
	default:
		return h.CloseBy(x), probe.Apart
	}
}

// hasWindows reports whether a window can be laid: f may be called between samples, and some input has the digits for it.
func (h *hearing[N]) hasWindows() bool {
	return !h.Space.Domain().KeepsToSamples() && (h.ranges.hasFloat || h.reach*h.Coarsest.WindowShare > 16)
}

// Among integers no window is that short. The shortest there is may show f's shape or its steps as well as its noise, and at recorded
// samples there is none. So noise is assumed unless such a window rules it out. That is no more than a window would span of f's typical size,
// nor than may be lost of the relation's own.

func (h *hearing[N]) assumedCeiling() float64 {
	if h.hasWindows() {
		return 0
	}
	return min(h.WindowShare*h.typical(), h.LossShare*h.size)
}

func (h *hearing[N]) assumeNoise(l look) {
	for k := range windowsInALook {
		x, how := h.windowPlace(l.number, k)
		w := h.WholeWindowBeside(l.side, x, h.stairsWindow(), how)
		for i, p := range h.Precisions {
			noise := math.MaxFloat64
			if p != nil && w != nil {
				if seen := w.Noise(i); seen < p.WindowShare*h.typicalOf(i, 0) {
					noise = seen
				}
			}
			l.see(i, noise)
		}
	}
}
