package explain

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Evidence has the fields of lowdeg.Witness, which documents them, so that one converts to the other.
type Evidence struct {
	Points                    [][]float64
	Values, Weights           []float64
	Output                    int
	Gap, Tolerance            float64
	ExactPoints               [][]*big.Rat
	ExactValues, ExactWeights []*big.Rat
}

// Witness is a failing relation, apart from the arithmetic that it was found in.
type Witness struct {
	Evidence
	Kind relation.Kind
	// Culprit is the point whose call is most worth repeating.
	Culprit int
	// OfReference is how many of the last points were given to the reference function.
	OfReference int
	// Alpha is the part of the tolerance that is not rounding.
	Alpha float64
	// Form is nil if the relation was put together otherwise. Calls has the one behind each value.
	Form  *relation.Form
	Calls []function.Call

	f *function.Func
}

// Public is the evidence as the user's own function has it.
func (w *Witness) Public(f *function.Func) Evidence {
	public := w.Evidence
	if public.Output = f.Position(max(w.Calls[0].Output, 0)); w.Calls[0].Func == f {
		return public
	}
	public.Points, public.ExactPoints = nil, nil
	for _, call := range w.Calls {
		point, exact := make([]float64, len(call.Func.Inputs)), make([]*big.Rat, len(call.Func.Inputs))
		for j := range point {
			v := call.At(j)
			point[j], exact[j] = v.Float, v.Exact
		}
		if public.Points = append(public.Points, point); w.ExactPoints != nil {
			public.ExactPoints = append(public.ExactPoints, exact)
		}
	}
	return public
}

func newWitness[N number.Number](e *relation.Evaluator[N], failure *engine.Failure[N]) *Witness {
	rel, f, field := failure.Relation, e.Func, number.FieldOf[N]()
	e.Aim(rel)
	w := &Witness{Kind: rel.Kind, Form: rel.Form, Culprit: rel.Anchor, OfReference: rel.OfReference, Alpha: failure.Alpha, f: f}
	w.Output, w.Gap, w.Tolerance = failure.Output, failure.Gap, failure.Tolerance
	values := make([]N, len(rel.Points))
	for i, x := range rel.Points {
		values[i] = rel.Values[i][w.Output]
		called := f
		if rel.IsOfReference(i) {
			called = e.Reference
		}
		w.Calls = append(w.Calls, function.Show(called, x, w.Output))
		w.Points = append(w.Points, number.ToFloats(field, x))
		if !f.IsFloat() {
			w.ExactPoints = append(w.ExactPoints, exactCopy(field, x))
		}
	}
	if i := slices.IndexFunc(values, func(v N) bool { return !field.Finite(v) }); i >= 0 {
		w.Culprit = i
	}
	w.Values, w.Weights = number.ToFloats(field, values), number.ToFloats(field, rel.Weights)
	if !f.IsFloat() {
		w.ExactValues, w.ExactWeights = exactCopy(field, values), exactCopy(field, rel.Weights)
		w.keepWeightsInRange()
	}
	return w
}

// exactCopy shares no storage with the run, and has nil for a number that is not finite.
func exactCopy[N number.Number](field number.Field[N], x []N) []*big.Rat {
	exact := make([]*big.Rat, len(x))
	for j, v := range x {
		if field.Finite(v) {
			exact[j] = new(big.Rat).Set(field.Rat(v))
		}
	}
	return exact
}

// keepWeightsInRange scales the float weights down if the exact ones are huge, since only their ratios matter.
func (w *Witness) keepWeightsInRange() {
	if floats.Norm(w.Weights, math.Inf(1)) <= math.Sqrt(math.MaxFloat64) {
		return
	}
	largest := new(big.Rat)
	for _, weight := range w.ExactWeights {
		if size := new(big.Rat).Abs(weight); size.Cmp(largest) > 0 {
			largest = size
		}
	}
	for i, weight := range w.ExactWeights {
		w.Weights[i], _ = new(big.Rat).Quo(weight, largest).Float64()
	}
}

// Input is the j-th input of the i-th point.
func (w *Witness) Input(i, j int) number.Value {
	v := number.Value{Kind: w.f.Inputs[j], Float: w.Points[i][j]}
	if w.ExactPoints != nil {
		v.Exact = w.ExactPoints[i][j]
	}
	return v
}

// Value is the output at the i-th point.
func (w *Witness) Value(i int) number.Value {
	v := number.Value{Kind: w.f.Outputs[w.Output], Float: w.Values[i]}
	if w.ExactValues != nil {
		v.Exact = w.ExactValues[i]
	}
	return v
}

// Weight is that of the i-th point.
func (w *Witness) Weight(i int) number.Value {
	if w.ExactWeights != nil {
		return number.Value{Kind: number.Rational, Float: w.Weights[i], Exact: w.ExactWeights[i]}
	}
	return number.Value{Float: w.Weights[i]}
}

// IsOfReference reports whether the i-th point was given to the reference function.
func (w *Witness) IsOfReference(i int) bool { return i >= len(w.Points)-w.OfReference }
