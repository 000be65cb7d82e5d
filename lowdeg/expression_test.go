package lowdeg_test

import (
	"math"
	"math/big"
)

// expression is a value in float64, and in exactBits if exact is not nil. Exact arithmetic panics where there is no value.
type expression struct {
	float float64
	exact *big.Float
}

const exactBits = 400

func literal(v float64) expression { return expression{float: v} }

func wide(v float64) *big.Float { return new(big.Float).SetPrec(exactBits).SetFloat64(v) }

func (a expression) widened() *big.Float {
	if a.exact == nil {
		return wide(a.float)
	}
	return a.exact
}

func (a expression) with(b expression, v float64, op func(z, x, y *big.Float) *big.Float) expression {
	if a.exact == nil && b.exact == nil {
		return literal(v)
	}
	// Overflow is no rounding, and lies outside a formula's domain. A number far below the floats would only make the sums slow.
	exact := op(wide(0), a.widened(), b.widened())
	if exponent := exact.MantExp(nil); exponent > 1024 {
		panic(big.ErrNaN{})
	} else if exponent < -4096 {
		exact = wide(0)
	}
	return expression{v, exact}
}

func (a expression) through(f func(float64) float64, exact func(*big.Float) *big.Float) expression {
	return a.with(a, f(a.float), func(_, x, _ *big.Float) *big.Float { return exact(x) })
}

func (a expression) add(b expression) expression { return a.with(b, a.float+b.float, (*big.Float).Add) }
func (a expression) sub(b expression) expression { return a.with(b, a.float-b.float, (*big.Float).Sub) }
func (a expression) mul(b expression) expression {
	return a.with(b, float64(a.float*b.float), (*big.Float).Mul)
}
func (a expression) quo(b expression) expression { return a.with(b, a.float/b.float, (*big.Float).Quo) }
func (a expression) sqrt() expression            { return a.through(math.Sqrt, wide(0).Sqrt) }

func plus(a, b *big.Float) *big.Float       { return wide(0).Add(a, b) }
func minus(a, b *big.Float) *big.Float      { return wide(0).Sub(a, b) }
func multiplied(a, b *big.Float) *big.Float { return wide(0).Mul(a, b) }
func divided(a, b *big.Float) *big.Float    { return wide(0).Quo(a, b) }

// powerSeries adds terms, each the last times x over a divisor, until they no longer count.
func powerSeries(term, x *big.Float, divisor func(k float64) float64) *big.Float {
	sum := wide(0)
	for k := 1.0; term.Sign() != 0 && (k < 3 || term.MantExp(nil) > sum.MantExp(nil)-exactBits); k++ {
		sum, term = plus(sum, term), divided(multiplied(term, x), wide(divisor(k)))
	}
	return sum
}

func exactExp(x *big.Float) *big.Float {
	if x.MantExp(nil) > 20 {
		panic(big.ErrNaN{})
	}
	halvings := max(x.MantExp(nil)+8, 0)
	y := powerSeries(wide(1), wide(0).SetMantExp(x, -halvings), func(k float64) float64 { return k })
	for range halvings {
		y = multiplied(y, y)
	}
	return y
}

// exactLog takes Halley's steps, each of which triples the digits.
func exactLog(x *big.Float) *big.Float {
	near, _ := x.Float64()
	if near <= 0 || math.IsInf(near, 1) {
		panic(big.ErrNaN{})
	}
	y := wide(math.Log(near))
	for range 2 {
		e := exactExp(y)
		y = plus(y, divided(multiplied(wide(2), minus(x, e)), plus(x, e)))
	}
	return y
}

func exactSin(x *big.Float) *big.Float {
	if x.MantExp(nil) > 0 { // sin 3t = 3 sin t − 4 sin³t
		s := exactSin(divided(x, wide(3)))
		return multiplied(s, minus(wide(3), multiplied(wide(4), multiplied(s, s))))
	}
	return powerSeries(x, multiplied(x, x), func(k float64) float64 { return -2 * k * (2*k + 1) })
}

func exactCos(x *big.Float) *big.Float {
	s := exactSin(divided(x, wide(2)))
	return minus(wide(1), multiplied(wide(2), multiplied(s, s)))
}

// elementary has the functions that a formula may call.
var elementary = map[string]struct {
	float func(float64) float64
	exact func(*big.Float) *big.Float
}{
	"exp": {math.Exp, exactExp}, "log": {math.Log, exactLog}, "sin": {math.Sin, exactSin}, "cos": {math.Cos, exactCos},
	"sqrt":  {math.Sqrt, func(x *big.Float) *big.Float { return wide(0).Sqrt(x) }},
	"abs":   {math.Abs, func(x *big.Float) *big.Float { return wide(0).Abs(x) }},
	"expm1": {math.Expm1, func(x *big.Float) *big.Float { return minus(exactExp(x), wide(1)) }},
	"log1p": {math.Log1p, func(x *big.Float) *big.Float { return exactLog(plus(x, wide(1))) }},
	"tan":   {math.Tan, func(x *big.Float) *big.Float { return divided(exactSin(x), exactCos(x)) }},
}
