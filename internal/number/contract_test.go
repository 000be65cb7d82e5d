package number

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"
)

// The expected values come from math/big alone.
func TestGapAndSolveInBothArithmetics(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		var weights, values []float64
		sum, total := new(big.Rat), new(big.Rat)
		for range 2 + r.IntN(6) {
			w, v := float64(r.IntN(40)-20)+0.5, math.Round(1000*r.NormFloat64())/8
			weights, values = append(weights, w), append(values, v)
			sum.Add(sum, new(big.Rat).SetFloat64(w*v))
			total.Add(total, new(big.Rat).SetFloat64(math.Abs(w)))
		}
		gap, _ := new(big.Rat).Quo(sum, total).Float64()
		solution, _ := new(big.Rat).Quo(sum, big.NewRat(-2, 1)).Float64()
		checkGapAndSolve(t, FieldOf[float64](), weights, values, math.Abs(gap), solution)
		checkGapAndSolve(t, FieldOf[Exact](), weights, values, math.Abs(gap), solution)
	}
	for _, bad := range []float64{math.NaN(), math.Inf(-1)} {
		checkGapAndSolve(t, FieldOf[float64](), []float64{1, 1}, []float64{1, bad}, math.Inf(1), math.NaN())
		checkGapAndSolve(t, FieldOf[Exact](), []float64{1, 1}, []float64{1, bad}, math.Inf(1), math.NaN())
	}
}

func checkGapAndSolve[N Number](t *testing.T, field Field[N], floatWeights, floatValues []float64, wantGap, wantSolution float64) {
	t.Helper()
	var weights []N
	var values [][]N
	for i, w := range floatWeights {
		weights, values = append(weights, field.FromFloat(w)), append(values, []N{field.FromFloat(floatValues[i])})
	}
	gap, _ := field.Gap(weights, values, 0)
	solution := field.Solve(weights, values, 0, field.FromFloat(2))
	if gap != wantGap || field.Finite(solution) == math.IsNaN(wantSolution) || field.Finite(solution) && field.Float(solution) != wantSolution {
		t.Errorf("%T of %v·%v: gap %v and solution %v, want %v and %v", field, floatWeights, floatValues, gap, solution, wantGap, wantSolution)
	}
}

func TestKindsBehaveAsGosTypesDo(t *testing.T) {
	for n := int64(-70_000); n < 70_000; n += 97 {
		for kind, want := range map[Kind]int64{Int8: int64(int8(n)), Uint8: int64(uint8(n)), Int16: int64(int16(n)), Uint32: int64(uint32(n)), BigInt: n} {
			if got := kind.Wrap(big.NewInt(n)); got.Int64() != want {
				t.Fatalf("%d wraps to %v as a %v, want %d", n, got, kind, want)
			}
		}
	}
	if lo, hi := Int16.Range(); lo != math.MinInt16 || hi != math.MaxInt16 {
		t.Errorf("int16 has the range %v to %v", lo, hi)
	}
	if lo, hi := Float32.Inward(0.1, 0.7); lo < 0.1 || hi > 0.7 || lo != float64(float32(lo)) || hi != float64(float32(hi)) {
		t.Errorf("0.1 to 0.7 was narrowed to %v and %v", lo, hi)
	}
}

func TestTextReadsBack(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		v := math.Ldexp(r.NormFloat64(), r.IntN(200)-100)
		for kind, bits := range map[Kind]int{Float64: 64, Float32: 32} {
			text := Value{Kind: kind, Float: kind.Nearest(v)}.String()
			if got, err := strconv.ParseFloat(text, bits); err != nil || got != kind.Nearest(v) {
				t.Fatalf("%v as a %v was written %s", v, kind, text)
			}
		}
		if short := Shortest(v-math.Abs(v)/50, v+math.Abs(v)/50); short != Digits(short, 3) || math.Abs(short/v-1) > 0.0201 {
			t.Fatalf("the shortest number near %v is not %v", v, short)
		}
	}
}
