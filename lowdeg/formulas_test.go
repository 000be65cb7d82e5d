package lowdeg_test

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// formula is Go source in x, y and z, with the range of each.
type formula struct {
	source string
	lo, hi float64
}

// textbookFormulas has each as it is printed, and then mended.
var textbookFormulas = []struct {
	unstable, mended string
	lo, hi           float64
}{
	{"log(1+x)", "log1p(x)", 0, 1},
	{"exp(x)-1", "expm1(x)", -1, 1},
	{"(exp(x)-1)/x", "expm1(x)/x", 1e-12, 1},
	{"log(1+x)/x", "log1p(x)/x", 1e-12, 1},
	{"1-exp(-x)", "-expm1(-x)", 0, 10},
	{"log(1-x)", "log1p(-x)", 0, 0.9},
	{"1-cos(x)", "2*sin(x/2)*sin(x/2)", -1, 1},
	{"(1-cos(x))/(x*x)", "2*sin(x/2)*sin(x/2)/(x*x)", 1e-6, 1},
	{"(1-cos(x))/sin(x)", "tan(x/2)", 1e-6, 1},
	{"tan(x)-sin(x)", "2*tan(x)*sin(x/2)*sin(x/2)", 0, 1},
	{"sqrt(x+1)-sqrt(x)", "1/(sqrt(x+1)+sqrt(x))", 0, 1e10},
	{"sqrt(x*x+1)-x", "1/(sqrt(x*x+1)+x)", 0, 1e6},
	{"sqrt(1+x)-1", "x/(sqrt(1+x)+1)", 0, 1},
	{"1-sqrt(1-x*x)", "x*x/(1+sqrt(1-x*x))", 0, 0.9},
	{"1/sqrt(1-x*x)-1", "x*x/(sqrt(1-x*x)*(1+sqrt(1-x*x)))", 0, 0.9},
	{"1/sqrt(x)-1/sqrt(x+1)", "1/((x+1)*sqrt(x)+x*sqrt(x+1))", 1, 1e10},
	{"1/x-1/(x+1)", "1/(x*(x+1))", 1, 1e10},
	{"1/(x+1)-2/x+1/(x-1)", "2/(x*(x-1)*(x+1))", 2, 1e6},
	{"x/(x+1)-(x+1)/(x-1)", "(-3*x-1)/((x+1)*(x-1))", 2, 1e10},
	{"1/(1-x)-1", "x/(1-x)", 0, 0.5},
	{"(x+1)*(x+1)-x*x", "2*x+1", 0, 1e10},
	{"(1+x)*(1+x)-1", "x*(2+x)", 0, 1},
	{"log(x+1)-log(x)", "log1p(1/x)", 1, 1e10},
	{"log((1+x)/(1-x))/2", "log1p(2*x/(1-x))/2", 0, 0.9},
	{"log(x+sqrt(x*x+1))", "log1p(x+x*x/(1+sqrt(x*x+1)))", 0, 10},
	{"(exp(x)-exp(-x))/2", "(expm1(x)-expm1(-x))/2", -5, 5},
	{"(exp(x)-exp(-x))/(exp(x)+exp(-x))", "expm1(2*x)/(expm1(2*x)+2)", -5, 5},
	{"exp(x)-2+exp(-x)", "-expm1(x)*expm1(-x)", -1, 1},
	{"log(1+exp(x))", "log1p(exp(x))", -30, 5},
	{"1-1/(1+exp(-x))", "1/(1+exp(x))", -5, 30},
	{"1/(1+exp(-x))-0.5", "-expm1(-x)/(2*(1+exp(-x)))", -5, 5},
	{"x/(1-exp(-360*log(1+x)))", "-x/expm1(-360*log1p(x))", 1e-12, 0.02},
	{"x*x-2*x+1", "(x-1)*(x-1)", 0, 3},
	{"((x-6)*x+12)*x-8", "(x-2)*(x-2)*(x-2)", 0, 5},
	{"(-x+sqrt(x*x-4))/2", "-2/(x+sqrt(x*x-4))", 3, 1e6},
	{"(-y+sqrt(y*y+4*x*z))/(2*x)", "2*z/(y+sqrt(y*y+4*x*z))", 1e-3, 1e4},
	{"sin(x+y)-sin(x)", "2*cos(x+y/2)*sin(y/2)", 0, 1},
	{"cos(x+y)-cos(x)", "-2*sin(x+y/2)*sin(y/2)", 0, 1},
	{"sqrt(x*x+y*y)-x", "y*y/(sqrt(x*x+y*y)+x)", 0, 100},
	{"(x*x-y*y)/(x-y)", "x+y", 1, 2},
	{"(x-y)/(log(x)-log(y))", "(x-y)/log1p((x-y)/y)", 1, 100},
	{"(x*x+y*y+z*z)/3-(x+y+z)*(x+y+z)/9", "((x-y)*(x-y)+(y-z)*(y-z)+(z-x)*(z-x))/9", 1, 100},
	{"x*x+y*y-2*x*y*cos(z)", "(x-y)*(x-y)+4*x*y*sin(z/2)*sin(z/2)", 0, 3},
	{"(x+y)-x", "y", 0, 1000},
}

// compiled gives the formula's value, and the number of its inputs.
func (f formula) compiled() (value func(x []expression) expression, inputs int) {
	var compile func(node ast.Expr) func(x []expression) expression
	compile = func(node ast.Expr) func(x []expression) expression {
		switch n := node.(type) {
		case *ast.ParenExpr:
			return compile(n.X)
		case *ast.BasicLit:
			v, _ := strconv.ParseFloat(n.Value, 64)
			return func([]expression) expression { return literal(v) }
		case *ast.Ident:
			j := strings.Index("xyz", n.Name)
			inputs = max(inputs, j+1)
			return func(x []expression) expression { return x[j] }
		case *ast.UnaryExpr:
			return compile(&ast.BinaryExpr{X: &ast.BasicLit{Value: "0"}, Op: token.SUB, Y: n.X})
		case *ast.CallExpr:
			g, argument := elementary[n.Fun.(*ast.Ident).Name], compile(n.Args[0])
			return func(x []expression) expression { return argument(x).through(g.float, g.exact) }
		}
		n := node.(*ast.BinaryExpr)
		left, right := compile(n.X), compile(n.Y)
		op := map[token.Token]func(a, b expression) expression{token.ADD: expression.add, token.SUB: expression.sub, token.MUL: expression.mul, token.QUO: expression.quo}[n.Op]
		return func(x []expression) expression { return op(left(x), right(x)) }
	}
	tree, err := parser.ParseExpr(f.source)
	if err != nil {
		panic(err)
	}
	return compile(tree), max(inputs, 1)
}

func (f formula) check(p lowdeg.Property, seed uint64) (lowdeg.Result, error) {
	value, inputs := f.compiled()
	return lowdeg.Check(func(x []float64) float64 {
		var all [3]expression
		for j, v := range x {
			all[j].float = v
		}
		return value(all[:]).float
	}, p, dim(inputs), over(f.lo, f.hi), lowdeg.Seed(seed))
}

// trueRatio is the formula's error at x over the one that cannot be avoided, by exact arithmetic. It is 0 outside its domain.
func (f formula) trueRatio(x []float64) (ratio float64) {
	defer func() { _ = recover() }()
	value, _ := f.compiled()
	at := func(moved int) expression {
		all := make([]expression, len(x))
		for j, v := range x {
			if all[j] = (expression{v, wide(v)}); j == moved {
				all[j].exact = plus(wide(v), wide(v*0x1p-120))
			}
		}
		return value(all)
	}
	size := func(v *big.Float) float64 { near, _ := v.Float64(); return math.Abs(near) }
	here := at(-1)
	if here.widened().IsInf() || math.IsInf(here.float, 0) {
		return 0
	} else if math.IsNaN(here.float) {
		return math.Inf(1)
	}
	unavoidable := size(here.widened())
	for j := range x {
		unavoidable += size(minus(at(j).widened(), here.widened())) * 0x1p120
	}
	// What is below this may be the error of the exact arithmetic.
	return size(minus(wide(here.float), here.widened())) / max(0x1p-53*unavoidable, 1e-90)
}

// worstRatio is the second largest at points of every magnitude, some of them close together or to whole numbers, and at those near a witness.
func (f formula) worstRatio(witness *lowdeg.Witness) float64 {
	r, first, second := rand.New(rand.NewPCG(1, 24)), 0.0, 0.0
	_, inputs := f.compiled()
	for k := range 96 {
		x := make([]float64, inputs)
		for j := range x {
			x[j] = f.lo + (f.hi-f.lo)*r.Float64()
			switch smaller := math.Pow(1e-14, r.Float64()); {
			case witness != nil && k < 16:
				x[j] = witness.Points[0][j] * (1 + 1e-12*float64(k/2)*r.Float64())
			case k%4 == 0 && j > 0:
				x[j] = x[0] * (1 + smaller)
			case k%4 == 1:
				x[j] = math.Round(x[j]) * (1 + math.Sqrt(smaller)*1e-3)
			case r.IntN(3) == 0:
				x[j] *= smaller
			}
			x[j] = min(max(x[j], f.lo), f.hi)
		}
		ratio := f.trueRatio(x)
		first, second = max(first, ratio), max(second, min(first, ratio))
	}
	return second
}

// A formula is clearly unstable above the first ratio, and clearly stable below the second. The claim draws its line between them.
const clearlyUnstable, clearlyStable = 1e7, 1e3

// score counts the verdicts of Stable, and of Accurate(10).
type score struct {
	sync.Mutex
	unstable, stable      int
	found, failed, unsure [2]int
}

// add gives Stable's result if it is wrong.
func (s *score) add(f formula, seeds ...uint64) (ratio float64, wrong string) {
	var results [2][]lowdeg.Result
	var witness *lowdeg.Witness
	var errors [2]int
	for _, seed := range seeds {
		for k, p := range []lowdeg.Property{lowdeg.Stable(), lowdeg.Accurate(10)} {
			r, err := f.check(p, seed)
			if results[k] = append(results[k], r); err != nil {
				errors[k]++
			} else if k == 0 && !r.OK {
				witness = r.Witness
			}
		}
	}
	ratio = f.worstRatio(witness)
	s.Lock()
	defer s.Unlock()
	isUnstable, isStable := ratio > clearlyUnstable, ratio < clearlyStable
	s.unstable, s.stable = s.unstable+count(isUnstable), s.stable+count(isStable)
	for k := range results {
		failures := 0
		for _, r := range results[k] {
			failures += count(r.Witness != nil && (k == 0 || !math.IsInf(r.Witness.Gap, 0))) // Accurate also asks for finite values
			if k == 0 && (isUnstable && r.Witness == nil || isStable && r.Witness != nil) {
				wrong = cmp.Or(r.String(), "no verdict")
			}
		}
		s.found[k] += count(isUnstable && failures == len(seeds))
		s.failed[k] += count(isStable && failures > 0)
		s.unsure[k] += count(isStable && errors[k] > 0)
	}
	return ratio, wrong
}

func count(holds bool) int { return map[bool]int{true: 1}[holds] }

func (s *score) expect(t *testing.T) {
	t.Logf("| Found on every seed, of %d unstable | %d | %d |", s.unstable, s.found[0], s.found[1])
	t.Logf("| Failed on some seed, of %d stable | %d | %d |", s.stable, s.failed[0], s.failed[1])
	t.Logf("| No verdict on some seed, of those | %d | %d |", s.unsure[0], s.unsure[1])
	if 100*s.found[0] < 95*s.unstable || 200*s.failed[0] > s.stable {
		t.Error("under 95% are found, or over 1 in 200 fail")
	}
}

func TestTextbookFormulasAreStableOnceMended(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	var s score
	var all []uint64
	for seed := range *seeds {
		all = append(all, seed)
	}
	for _, c := range textbookFormulas {
		for source, isUnstable := range map[string]bool{c.unstable: true, c.mended: false} {
			if ratio, wrong := s.add(formula{source, c.lo, c.hi}, all...); wrong != "" || isUnstable != (ratio > clearlyStable) {
				t.Errorf("%s has %.0e times the unavoidable error:\n%s", source, ratio, wrong)
			}
		}
	}
	if s.expect(t); s.unsure[0] > 0 {
		t.Error("some have no verdict")
	}
}

// A reader checks a witness by hand, so f must be off at that very input, and not only beside it.
func TestTheWitnessOfAnUnstableFormulaIsItselfOff(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	lucky := 0
	for _, c := range textbookFormulas {
		f := formula{c.unstable, c.lo, c.hi}
		if r, _ := f.check(lowdeg.Stable(), *firstSeed); r.Witness != nil && !math.IsInf(r.Witness.Gap, 0) {
			value, _ := f.compiled()
			var x [3]expression
			for j, v := range r.Witness.Points[0] {
				x[j] = expression{v, wide(v)}
			}
			got := value(x[:])
			if off, _ := minus(wide(got.float), got.widened()).Float64(); 10*math.Abs(off) < r.Witness.Gap {
				t.Logf("%s is off by only %.1e:\n%v", f.source, off, r)
				lucky++
			}
		}
	}
	if lucky > 1 {
		t.Errorf("%d witnesses have under a tenth of the error that is stated", lucky)
	}
}

func randomFormula(r *rand.Rand, depth, inputs int) string {
	switch kind := r.IntN(10); {
	case depth == 0 && kind < 3:
		return [...]string{"1", "2", "0.5", "3", "10", "0.1"}[r.IntN(6)]
	case depth == 0:
		return "xyz"[r.IntN(inputs):][:1]
	case kind < 3:
		return [...]string{"exp", "log", "sqrt", "sqrt", "sin", "cos"}[r.IntN(6)] + "(" + randomFormula(r, depth-1, inputs) + ")"
	}
	return fmt.Sprintf("(%s%c%s)", randomFormula(r, depth-1, inputs), "+--*/"[r.IntN(5)], randomFormula(r, r.IntN(depth), inputs))
}

func TestRandomFormulasAreJudgedAsExactArithmeticDoes(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	var s score
	soakSeeds(func(seed uint64) {
		if seed%20 > 1 { // exact arithmetic is slow
			return
		}
		r := rand.New(rand.NewPCG(seed, 24))
		bounds := [...][2]float64{{0, 1}, {-1, 1}, {0, 100}, {1, 1e6}, {-10, 10}}[r.IntN(5)]
		f := formula{randomFormula(r, 2+r.IntN(3), 1+r.IntN(3)), bounds[0], bounds[1]}
		if ratio, wrong := s.add(f, seed, seed+1); wrong != "" && testing.Verbose() {
			t.Logf("seed %d: %v has %.0e times the unavoidable error:\n%s", seed, f, ratio, wrong)
		}
	})
	s.expect(t)
}
