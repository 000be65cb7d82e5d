package rounding

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

const (
	// ordinaryLines are measured once a run; briefLines and thoroughLines start at the points of a doubtful relation.
	ordinaryLines, briefLines, thoroughLines = 7, 4, 28
	// The first targets are corners, so that the first ordinary line is the diagonal, where high-order terms show best.
	// With more than a few inputs, f is far larger at a corner than at ordinary inputs, and would raise the floor.
	corners, mostForCorners = 2, 3
	// The last target is the centre. On the way there equal inputs stay equal, and their rounding errors add up.
	centre = ordinaryLines + 1
	// leastOrder is the lowest degree that a window's difference removes, so that curvature is not taken for noise.
	leastOrder = 4
	// widestWindow is the share of a line above which a window is no longer short.
	widestWindow = 0.125
)

// meter measures noise in windows: short pieces of a line, on which the gap of a polynomial is rounding alone.
type meter[N number.Number] struct {
	space      relation.Space[N]
	oracle     *relation.Evaluator[N]
	rand       *rand.Rand
	degree     int
	polynomial bool
	precision  *precision
	continuous bool // whether any input can take a step as short as the white step

	targets  [][]N // ordinary inputs, towards which lines run
	window   relation.Relation[N]
	a, b, to []N
	scratch  []float64
}

// line runs from a point towards an ordinary input, and so stays in the domain, which is convex.
type line[N number.Number] struct {
	from        []N
	target      int
	ofReference bool
	// stretch scales the target up to the size of the point. From a large point, a line towards a small target runs
	// almost to the origin, and keeps any symmetry that makes errors cancel.
	stretch float64
}

// window is what one window of the white step shows of one output.
type window struct {
	noise       float64
	sensitivity float64 // |x| |f′(x)|
	quantum     float64
}

// survey is the noise of every output along some lines.
type survey[N number.Number] struct {
	rel        *relation.Relation[N] // nil at ordinary inputs
	lines      []line[N]
	fine, size []float64 // the largest noise and value of each output
	white      []window  // all outputs of the first window, then of the second, and so on
	reach      float64   // the largest input
	sorted     []float64
}

// typical is a high quantile over the white windows: noise may be large at one point of a relation only, but one
// window may also have met a real jump.
func (s *survey[N]) typical(i int, of func(window) float64) float64 {
	s.sorted = s.sorted[:0]
	for k := i; k < len(s.white); k += len(s.fine) {
		s.sorted = append(s.sorted, of(s.white[k]))
	}
	if len(s.sorted) == 0 {
		return 0
	}
	slices.Sort(s.sorted)
	return s.sorted[max(len(s.sorted)-2-len(s.sorted)/16, 0)]
}

func (m *meter[N]) isDefault() bool { return m.space.Domain().Shape == domain.Everywhere }

// reset empties a survey and keeps its storage.
func (m *meter[N]) reset(s *survey[N], rel *relation.Relation[N]) *survey[N] {
	if s == nil {
		outputs := len(m.oracle.Func.Outputs)
		s = &survey[N]{fine: make([]float64, outputs), size: make([]float64, outputs)}
	}
	clear(s.fine)
	clear(s.size)
	s.rel, s.lines, s.white, s.reach = rel, s.lines[:0], s.white[:0], 0
	return s
}

func (m *meter[N]) surveyOrdinary() *survey[N] {
	d := m.space.Domain()
	n := len(d.Kinds)
	m.a, m.b, m.to = make([]N, n), make([]N, n), make([]N, n)
	for j, kind := range d.Kinds {
		m.continuous = m.continuous || m.space.Varies(j) && !kind.IsInteger()
	}
	m.targets = relation.Rows(m.targets, centre+1, n)
	for k, target := range m.targets {
		m.space.Draw(target, m.b, func(a, b []float64) {
			if k%2 == 0 {
				d.Ordinary(m.rand, a)
			} else {
				d.Central(m.rand, b, a)
			}
			for j := range a {
				lo, hi := d.Near(j)
				if k < corners && len(a) <= mostForCorners && d.Movable(j) {
					a[j] = [...]float64{lo, hi}[k]
				} else if k == centre && d.Movable(j) {
					a[j] = d.Kinds[j].Nearest(d.Centre(j))
				} else if d.Shape == domain.Everywhere {
					a[j] = min(max(a[j], lo), hi)
				}
			}
		})
	}
	// A small budget gets fewer lines, and keeps most of its calls for the test.
	lines := min(max(m.oracle.Remaining()/(16*(max(m.degree, leastOrder)+2)), 1), ordinaryLines)
	s := m.reset(nil, nil)
	for k := range lines {
		m.measure(s, line[N]{m.targets[k], k + 1, m.oracle.Reference != nil && k%2 == 1, 0}, len(m.precision.fineWidths))
	}
	return s
}

func (m *meter[N]) surveyNear(s *survey[N], rel *relation.Relation[N]) *survey[N] {
	s = m.reset(s, rel)
	for _, x := range rel.Points {
		s.reach = max(s.reach, relation.Size(m.space, x))
	}
	m.addLines(s, briefLines, 1)
	return s
}

func (m *meter[N]) deepen(s *survey[N]) { m.addLines(s, thoroughLines, len(m.precision.fineWidths)) }

// addLines starts half of its lines at the ends of the relation, where the values are largest, and half between.
func (m *meter[N]) addLines(s *survey[N], total, widths int) {
	points := s.rel.Points
	for k := len(s.lines); k < total; k++ {
		i := k / 2 % len(points)
		if len(points) > total/2 {
			i = m.rand.IntN(len(points))
		}
		if k%2 == 0 {
			i = k / 2 % 2 * (len(points) - 1)
		} else if len(points) > 2 {
			i = 1 + i%(len(points)-2)
		}
		l := line[N]{from: points[i], target: m.anyTarget(), ofReference: i >= len(points)-s.rel.OfReference}
		if m.isDefault() && k%3 > 0 {
			l.stretch = relation.Size(m.space, l.from)
		}
		if k >= briefLines && k%7 < 2 {
			l.target, l.stretch = centre, 0
		}
		m.measure(s, l, widths)
	}
}

func (m *meter[N]) anyTarget() int { return corners + m.rand.IntN(centre-corners) }

func (m *meter[N]) ends(l line[N]) (a, b []N) {
	copy(m.to, m.targets[l.target])
	for j := 0; j < len(m.to) && l.stretch > 1; j++ {
		if d := m.space.Domain(); d.Kinds[j].IsFloat() {
			m.to[j] = m.space.FromFloat(d.Confine(j, l.stretch*m.space.Float(m.to[j])))
		}
	}
	m.space.Hold(m.to, l.from)
	return l.from, m.to
}

// measure adds a line to the survey, with one window of the white step and so many of the fine widths.
func (m *meter[N]) measure(s *survey[N], l line[N], widths int) {
	s.lines = append(s.lines, l)
	a, b := m.ends(l)
	size, length := relation.Size(m.space, a), relation.Distance(m.space, a, b)
	if s.reach = max(s.reach, size); length == 0 {
		return
	}
	if m.isDefault() {
		size = max(size, 1)
	}
	white := min(max(m.precision.whiteStep*size/length, 0x1p-44), widestWindow)
	for w := -1; w < widths; w++ {
		width := white
		if w >= 0 {
			width = m.precision.fineWidths[w]
		}
		// The point itself is left out, or a spike there would count as noise.
		width *= 1 - m.rand.Float64()/2
		start := width * (1 + m.rand.Float64())
		if s.rel == nil {
			start += m.rand.Float64() * widestWindow
		}
		if _, ok := m.look(l, start, width); !ok {
			continue
		}
		step := relation.Distance(m.space, m.window.Points[0], m.window.Points[len(m.window.Points)-1])
		for i := range s.fine {
			noise, value := m.roughness(i)
			s.fine[i], s.size[i] = max(s.fine[i], noise), max(s.size[i], value)
			if w < 0 {
				s.white = append(s.white, m.describe(i, noise, size, step))
			}
		}
	}
}

func (m *meter[N]) describe(i int, noise, size, step float64) window {
	w := window{noise: noise, quantum: math.Inf(1)}
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, row := range m.window.Values {
		if v := m.space.Float(row[i]); m.space.Finite(row[i]) {
			lo, hi, w.quantum = min(lo, v), max(hi, v), min(w.quantum, quantum(v))
		}
	}
	if lo < hi && step > 0 {
		w.sensitivity = (hi - lo) / step * size
	}
	return w
}

// look evaluates the window that starts so far along the line. Integer inputs may need a wider one.
func (m *meter[N]) look(l line[N], start, width float64) (used float64, ok bool) {
	a, b := m.ends(l)
	for ; width < 4; width *= 4 {
		from := min(max(start, min(width, widestWindow)), max(1-width, widestWindow))
		m.space.Between(m.a, a, b, from)
		m.space.Between(m.b, a, b, min(from+width, 1))
		if slices.EqualFunc(m.a, a, m.space.Equal) {
			continue
		}
		if m.space.Line(&m.window, m.a, m.b, max(m.degree, leastOrder), relation.Chebyshev) ||
			width >= 1 && m.space.Line(&m.window, m.a, m.b, m.degree, relation.Chebyshev) {
			m.evaluate(l)
			return width, true
		}
	}
	return 0, false
}

func (m *meter[N]) evaluate(l line[N]) {
	if l.ofReference {
		m.window.OfReference = len(m.window.Points)
	}
	m.oracle.Evaluate(&m.window)
}

// roughness estimates the deviation of one value from the window's gap, which averages over all of them.
func (m *meter[N]) roughness(i int) (noise, size float64) {
	gap, size := m.space.Gap(m.window.Weights, m.window.Values, i)
	if math.IsInf(gap, 0) {
		return 0, 0
	}
	return gap * math.Sqrt(float64(len(m.window.Points))), size
}

// stairs finds rounding whose steps are wider than the fine windows. It must be found on most lines, which sets it
// apart from one real jump.
func (m *meter[N]) stairs(s *survey[N], i int) (height float64) {
	lines := s.lines[:min(len(s.lines), ordinaryLines)]
	for _, width := range [...]float64{widestWindow, 0x1p-8, 0x1p-14} {
		m.scratch = m.scratch[:0]
		for _, l := range lines {
			m.scratch = append(m.scratch, m.jump(l, i, width*(1+m.rand.Float64()), width, max(s.fine[i], height)))
		}
		slices.Sort(m.scratch)
		height = max(height, m.scratch[len(m.scratch)/2])
	}
	return height
}

// jump gives the roughness of a window if it outlasts closing in on it. A jump's does; a bend's or a ripple's fades.
func (m *meter[N]) jump(l line[N], i int, start, width, known float64) float64 {
	rough := func(start, width float64) (float64, bool) {
		if used, ok := m.look(l, start, width); !ok || used != width {
			return 0, false
		}
		noise, _ := m.roughness(i)
		return noise, true
	}
	first, _ := rough(start, width)
	last := first
	for width > m.precision.fineWidths[0]/4 && last > 2*known {
		width /= 2
		left, fits := rough(start, width)
		if !fits { // neighbouring integers: nothing is finer
			break
		}
		right, _ := rough(start+width, width)
		if last = max(left, right); right > left {
			start += width
		}
		if last < first/32 {
			return 0
		}
	}
	if last <= 2*known {
		return 0
	}
	return max(first, last)
}
