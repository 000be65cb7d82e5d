// Package picture draws a function along the line on which a claim about it failed.
package picture

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot/plotter"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// batchNumbers keeps a batch of calls within a few megabytes, however many inputs and outputs f has.
const batchNumbers = 1 << 18

// Line is one output of a function between two points. X runs from 0 to 1, and values that are not finite are left out.
type Line struct {
	curve, marks plotter.XYs
	// The axis shows the input that changes most.
	from, to      float64
	input, output string
	undefined     int
}

// Trace calls f between the two points of the witness that are farthest apart.
func Trace(ctx context.Context, f *function.Func, w *lowdeg.Witness) (*Line, error) {
	a, b, length := 0, 0, 0.0
	for i := range w.Points {
		for j := range i {
			if d := floats.Distance(w.Points[i], w.Points[j], 2); d > length {
				a, b, length = j, i, d
			}
		}
	}
	if length == 0 {
		return nil, errors.New("the counterexample is a single point, so there is no line to draw")
	}
	span := floats.SubTo(make([]float64, len(f.Inputs)), w.Points[b], w.Points[a])
	axis := slices.IndexFunc(span, func(d float64) bool { return math.Abs(d) == floats.Norm(span, math.Inf(1)) })
	l := &Line{from: w.Points[a][axis], to: w.Points[b][axis], input: f.InputName(axis)}
	if floats.Count(func(d float64) bool { return d != 0 }, span) > 1 {
		l.input += ", with other inputs moving in step"
	}
	for i, p := range w.Points {
		t := (p[axis] - l.from) / span[axis]
		// Of the points x, y and x+y of an additivity check, one is off the line.
		if on := floats.AddScaledTo(make([]float64, len(p)), w.Points[a], t, span); floats.Distance(on, p, 2) <= 1e-6*length {
			l.add(t, w.Values[i])
		}
	}
	l.marks = slices.Clone(l.curve)
	var err error
	if w.ExactPoints == nil {
		err = sample(ctx, l, f, w.Output, w.Points[a], w.Points[b])
	} else {
		err = sample(ctx, l, f, w.Output, exactPoint(w.ExactPoints[a]), exactPoint(w.ExactPoints[b]))
	}
	if err != nil {
		return nil, err
	}
	l.output = f.OutputName("f", w.Output)
	return l, nil
}

func exactPoint(rats []*big.Rat) (x []number.Exact) {
	for _, v := range rats {
		x = append(x, number.FromRat(v))
	}
	return x
}

func (l *Line) add(t, value float64) {
	if math.Abs(value) <= math.MaxFloat64 {
		l.curve = append(l.curve, plotter.XY{X: t, Y: value})
	} else {
		l.undefined++
	}
}

func sample[N number.Number](ctx context.Context, l *Line, f *function.Func, output int, from, to []N) error {
	caller := function.NewCaller[N](f, 1)
	if failure := function.Learn(f, caller, from); failure != nil {
		return remedy.Errorf("the call at the start of the line %w", failure.Explain())
	}
	line := newSegment(f.Inputs, from, to)
	batchSize := max(batchNumbers/(len(f.Inputs)+len(f.Outputs)), 1)
	for positions := range slices.Chunk(line.positions(), batchSize) {
		var x, y [][]N
		for _, t := range positions {
			x, y = append(x, line.at(t)), append(y, make([]N, len(f.Outputs)))
		}
		for i, value := range valuesAt(ctx, caller, x, y, output) {
			position, _ := positions[i].Float64()
			l.add(position, value)
		}
	}
	return nil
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
