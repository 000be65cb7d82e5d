package function

import (
	"context"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
)

// Projection makes a few outputs from the many of a function, as inner products with a direction. So a Jacobian becomes
// the derivative along one line, and can be compared with the function itself.
type Projection[N number.Number] interface {
	// Inner is the function that is called. It is asked for once the subject has been called, unless it is the subject.
	Inner() *Func
	// Point gives the inner function's input for x.
	Point(x, inner []N)
	// Outputs counts them, once the inner function has learnt its own. Its error completes a sentence that starts with the call.
	Outputs() (int, error)
	// Direction gives the weights of one output at x. They belong to the inner outputs from first on.
	Direction(x []N, output int) (first int, weights []N)
	// Operand is what a reader is told that the inner results are multiplied by, such as "x".
	Operand() string
}

// Projections are the two instances of one generic Projection. Exact may be nil for a function of floats.
type Projections struct {
	Floats Projection[float64]
	Exact  Projection[number.Exact]
	// Role is that of the inner function.
	Role Role
}

// Projected has the inputs of f, and the outputs of a projection. aim sets the direction for the calls that follow.
func (f *Func) Projected(projections Projections, aim func(direction []float64)) *Func {
	p := *f
	p.Role, p.projection = projections.Role, &projection{Projections: projections, aim: aim}
	return &p
}

type projection struct {
	Projections
	aim   func(direction []float64)
	inner *Func
	// spread is the largest Σ|weight| since Leverage was last called, and largest is the largest inner output.
	spread, largest float64
}

func projectionOf[N number.Number](f *Func) Projection[N] {
	if p, ok := f.projection.Floats.(Projection[N]); ok {
		return p
	}
	return f.projection.Exact.(Projection[N])
}

// IsProjected reports whether f's outputs depend on a direction, so that relations must be evaluated one at a time.
func (f *Func) IsProjected() bool { return f.projection != nil }

// Aim sets the direction of a projected function, and of its reference.
func (f *Func) Aim(direction []float64) { f.projection.aim(direction) }

// Leverage is how many times an error in each inner output may show in an output, and how large those were, over the
// calls since it was last asked.
func (f *Func) Leverage() (spread, largest float64) {
	p := f.projection
	spread, largest, p.spread, p.largest = p.spread, p.largest, 0, 0
	return spread, largest
}

// projectedCaller has room for the inner function's rows.
type projectedCaller[N number.Number] struct {
	Projection[N]
	f                     *Func
	workers               int
	inner                 Caller[N]
	x, normal, redirected [][]N
}

func (c *projectedCaller[N]) Probe(x []N) (resultLengths []int, failure *Failure) {
	inner := c.Inner()
	inner.Role = c.f.Role
	c.f.projection.inner, c.inner, c.x = inner, NewCaller[N](inner, c.workers), [][]N{make([]N, len(inner.Inputs))}
	c.Point(x, c.x[0])
	if failure = Learn(inner, c.inner, c.x[0]); failure != nil {
		return nil, c.named(failure)
	}
	count, err := c.Outputs()
	if err != nil {
		return nil, c.named(&Failure{Err: err})
	}
	// An inner product of integers has no width to overflow.
	kind := number.Rational
	if slices.ContainsFunc(inner.Outputs, number.Kind.IsFloat) {
		kind = number.Float64
	}
	if slices.Contains(inner.Outputs, number.Float32) {
		kind = number.Float32
	}
	c.f.Outputs = make([]number.Kind, count)
	for i := range c.f.Outputs {
		c.f.Outputs[i] = kind
	}
	return nil, nil
}

// named says which call of the inner function went wrong.
func (c *projectedCaller[N]) named(failure *Failure) *Failure {
	inner := c.f.projection.inner
	failure.Call = inner.ShortCall(func(j int) string { return number.Text(number.FieldOf[N](), inner.Inputs[j], c.x[failure.Index][j]) })
	return failure
}

func (c *projectedCaller[N]) load(x [][]N) {
	inner := c.f.projection.inner
	for len(c.normal) < len(x) {
		c.x = append(c.x[:len(c.normal)], make([]N, len(inner.Inputs)))
		c.normal, c.redirected = append(c.normal, make([]N, len(inner.Outputs))), append(c.redirected, make([]N, len(inner.Outputs)))
	}
	for i := range x {
		c.Point(x[i], c.x[i])
	}
}

func (c *projectedCaller[N]) Call(ctx context.Context, x, y [][]N) *Failure {
	c.load(x)
	failure, done := c.inner.Call(ctx, c.x[:len(x)], c.normal[:len(x)]), len(x)
	if failure != nil {
		failure, done = c.named(failure), failure.Index
	}
	for i := range done {
		c.project(x[i], c.normal[i], y[i])
	}
	return failure
}

func (c *projectedCaller[N]) Redirect(ctx context.Context, mode redirect.Mode, x, normal, redirected [][]N, measured []bool) Redirection {
	c.load(x)
	outcome := c.inner.Redirect(ctx, mode, c.x[:len(x)], c.normal[:len(x)], c.redirected[:len(x)], measured)
	for i := range x {
		if outcome.WasMade() && measured[i] {
			c.project(x[i], c.normal[i], normal[i])
			c.project(x[i], c.redirected[i], redirected[i])
		}
	}
	return outcome
}

func (c *projectedCaller[N]) project(x, inner, y []N) {
	p, field := c.f.projection, number.FieldOf[N]()
	for output := range y {
		first, weights := c.Direction(x, output)
		y[output] = number.Dot(weights, inner[first:first+len(weights)])
		spread := 0.0
		for k, w := range weights {
			spread += math.Abs(field.Float(w))
			if size := math.Abs(field.Float(inner[first+k])); !(size <= p.largest) { // max is several times slower
				p.largest = max(p.largest, size)
			}
		}
		p.spread = max(p.spread, spread)
	}
}
