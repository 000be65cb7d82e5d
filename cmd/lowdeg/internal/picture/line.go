// Package picture draws a function along the line on which a claim about it failed.
package picture

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot/plotter"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/minimax"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// batchNumbers keeps a batch of calls within a few megabytes, however many inputs and outputs f has.
const batchNumbers = 1 << 18

// Line is one output of a function between two points, and what the claim compares it with. X is the input that changes
// most, and values that are not finite are left out.
type Line struct {
	curve, marks  plotter.XYs
	input, output string
	undefined     int

	// nearest is the function with the claimed property whose largest error on the curve is least, and model names it.
	nearest func(x float64) float64
	model   string
	// error is that largest error, and alpha is what the claim allows.
	error, alpha float64
}

// Trace calls f along the lines that the witness of a failure suggests, and gives the one that shows the fault best.
func Trace(ctx context.Context, r *check.Result) (best *Line, err error) {
	err = errors.New("the counterexample is a single point, so there is no line to draw")
	const tie = 0.99 // which goes to the later line, as the ends that reach farthest come last
	ends := endsOf(r)
	for i, to := range ends {
		for _, from := range ends[:i] {
			if slices.Equal(from.near, to.near) {
				continue
			}
			l, failure := traceBetween(ctx, r, from, to)
			if err = failure; l != nil && (best == nil || l.error >= tie*best.error) {
				best = l
			}
		}
	}
	if best == nil {
		return nil, err
	}
	return best, nil
}

func traceBetween(ctx context.Context, r *check.Result, from, to point) (*Line, error) {
	f, w := r.Func, r.Witness
	span := floats.SubTo(make([]float64, len(f.Inputs)), to.near, from.near)
	axis := slices.IndexFunc(span, func(d float64) bool { return math.Abs(d) == floats.Norm(span, math.Inf(1)) })
	l := &Line{input: f.InputName(axis), output: f.OutputName("f", w.Output), alpha: r.Run.Alpha}
	if floats.Count(func(d float64) bool { return d != 0 }, span) > 1 {
		l.input += ", with other inputs moving in step"
	}
	// position runs from 0 to 1 between the ends.
	position := func(p []float64) (t float64, isOnLine bool) {
		t = (p[axis] - from.near[axis]) / span[axis]
		on := floats.AddScaledTo(make([]float64, len(p)), from.near, t, span)
		return t, floats.Distance(on, p, 2) <= 1e-6*floats.Norm(span, 2)
	}
	for i, p := range w.Points {
		if t, isOnLine := position(p); isOnLine && 0 <= t && t <= 1 {
			l.add(p[axis], w.Values[i])
		}
	}
	l.marks = slices.Clone(l.curve)
	add := func(t, value float64) { l.add(from.near[axis]+t*span[axis], value) }
	if f.IsFloat() {
		sample(ctx, f, w.Output, from.near, to.near, add)
	} else {
		sample(ctx, f, w.Output, from.exact, to.exact, add)
	}
	// An additive function is any straight line along a line that misses the origin.
	_, meetsOrigin := position(originOf(r).near)
	if err := l.fit(r.Run.Degree, isAdditive(r) && meetsOrigin); err != nil {
		return nil, err
	}
	return l, nil
}

func (l *Line) fit(degree int, throughOrigin bool) error {
	slices.SortFunc(l.curve, func(a, b plotter.XY) int { return cmp.Compare(a.X, b.X) })
	if len(l.curve) == 0 || l.curve[0].X == l.curve[len(l.curve)-1].X {
		return errors.New("too little of the line has finite values")
	}
	cloud := minimax.NewCloud(number.FieldOf[float64](), false, minimax.Terms{Variables: 1, Degree: degree, Homogeneous: throughOrigin})
	size := 0.0
	for _, p := range l.curve {
		cloud.Add([]float64{p.X}, []float64{p.Y})
		size = max(size, math.Abs(p.Y))
	}
	const aboveRounding = 1e-14 // for any smaller goal, the fit is only near the best
	fit := cloud.Fit(0, aboveRounding*size, false)
	l.nearest, l.error = func(x float64) float64 { return fit.At([]float64{x}) }, fit.Error
	l.model = fmt.Sprintf("nearest polynomial of degree %d", degree)
	if throughOrigin {
		l.model = "nearest line through the origin"
	}
	return nil
}

func (l *Line) add(x, value float64) {
	if math.Abs(value) <= math.MaxFloat64 {
		l.curve = append(l.curve, plotter.XY{X: x, Y: value})
	} else {
		l.undefined++
	}
}

// sample hands add each position, from 0 to 1, with the value there.
func sample[N number.Number](ctx context.Context, f *function.Func, output int, from, to []N, add func(t, value float64)) {
	caller := function.NewCaller[N](f, 1)
	line := newSegment(f.Inputs, from, to)
	batchSize := max(batchNumbers/(len(f.Inputs)+len(f.Outputs)), 1)
	for positions := range slices.Chunk(line.positions(), batchSize) {
		var x, y [][]N
		for _, t := range positions {
			x, y = append(x, line.at(t)), append(y, make([]N, len(f.Outputs)))
		}
		for i, value := range valuesAt(ctx, caller, x, y, output) {
			position, _ := positions[i].Float64()
			add(position, value)
		}
	}
}

// valuesAt gives NaN where a call goes wrong: the verdict is already in, and the rest of the line is worth seeing.
func valuesAt[N number.Number](ctx context.Context, caller function.Caller[N], x, y [][]N, output int) (values []float64) {
	field := number.FieldOf[N]()
	for len(values) < len(x) {
		completed := y[len(values):]
		failure := caller.Call(ctx, x[len(values):], completed)
		if failure != nil {
			completed = completed[:failure.Index]
		}
		for _, row := range completed {
			values = append(values, field.Float(row[output]))
		}
		if failure != nil {
			values = append(values, math.NaN())
		}
	}
	return values
}
