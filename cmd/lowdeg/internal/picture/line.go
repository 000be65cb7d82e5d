// Package picture draws a function along the line on which a claim about it failed.
package picture

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot/plotter"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

const steps = 400

// Line is one output of a function between two points. X runs from 0 to 1, and values that are not finite are left out.
type Line struct {
	curve, marks plotter.XYs
	// The axis shows the input that changes most.
	from, to      float64
	input, output string
	undefined     int
}

// Trace calls f between the two points of the witness that are farthest apart.
func Trace(f *function.Func, w *lowdeg.Witness) (*Line, error) {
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
		err = sample(l, f, function.Floats{}, w.Output, w.Points[a], w.Points[b])
	} else {
		err = sample(l, f, function.Rationals{}, w.Output, w.ExactPoints[a], w.ExactPoints[b])
	}
	if err != nil {
		return nil, err
	}
	l.output = f.OutputName("f", w.Output)
	return l, nil
}

func (l *Line) add(t, value float64) {
	if math.Abs(value) <= math.MaxFloat64 {
		l.curve = append(l.curve, plotter.XY{X: t, Y: value})
	} else {
		l.undefined++
	}
}

// sample works in rationals, so that it never leaves the segment and integer inputs stay exactly on it.
func sample[N number.Number](l *Line, f *function.Func, codec function.Codec[N], output int, from, to []N) error {
	if err := function.Learn(f, codec, from); err != nil {
		return err
	}
	span, stops := make([]*big.Rat, len(from)), new(big.Int)
	for j, kind := range f.Inputs {
		span[j] = new(big.Rat).Sub(codec.Rat(to[j]), codec.Rat(from[j]))
		if !kind.IsFloat() && kind != number.Rational {
			stops.GCD(nil, nil, stops, span[j].Num())
		}
	}
	call, x, y := function.NewCaller(f, codec), make([]N, len(from)), make([]N, len(f.Outputs))
	for i := range int64(steps + 1) {
		t := big.NewRat(i, steps)
		if stops.Sign() > 0 {
			t.SetFrac(number.Round(t.Mul(t, number.Whole(stops))), stops)
		}
		for j := range x {
			offset := new(big.Rat).Mul(t, span[j])
			x[j] = codec.FromRat(offset.Add(offset, codec.Rat(from[j])))
		}
		position, _ := t.Float64()
		l.add(position, valueAt(func() (float64, error) {
			err := call(x, y)
			return codec.Float(y[output]), err
		}))
	}
	return nil
}

// valueAt gives NaN for an error or a panic: the verdict is already in, and the rest of the line is worth seeing.
func valueAt(call func() (float64, error)) (value float64) {
	defer func() {
		if recover() != nil {
			value = math.NaN()
		}
	}()
	value, err := call()
	if err != nil {
		return math.NaN()
	}
	return value
}
