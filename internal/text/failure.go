// Package text writes the text of a result.
package text

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// These keep a failure within one screen.
const (
	mostRows       = 10
	mostNamed      = 3
	longestRowCall = 60
	longestValue   = 48
	longestGoLine  = 400
)

// Failure shows a witness and what is known about it.
func Failure[N number.Number](g *engine.Rig[N], x explain.Explanation[N]) string {
	w := witness[N]{g, x.Failure, g.Oracle.Func}
	return lines(x.Diagnosis, "\n"+w.table(), w.gap(), x.Plot, w.reproduce())
}

func lines(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), "\n")
}

type witness[N number.Number] struct {
	*engine.Rig[N]
	*engine.Failure[N]
	f *function.Func
}

func (w witness[N]) arguments(x []N) string {
	return w.f.ArgumentsText(func(j int) string { return number.Text(w.Space, w.f.Inputs[j], x[j]) })
}

func (w witness[N]) table() string {
	rel := w.Relation
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 1, ' ', 0)
	long := slices.ContainsFunc(rel.Points, func(x []N) bool { return len(w.arguments(x)) > longestRowCall })
	named, rest := w.namedInputs()
	for i, x := range rel.Points {
		v := rel.Values[i][w.Output]
		if len(rel.Points) > mostRows && i >= mostRows-2 && i < len(rel.Points)-1 && i != w.culprit() {
			if i == mostRows-2 {
				fmt.Fprintf(table, "    … (%d calls in all)\t\t\n", len(rel.Points))
			}
			continue
		}
		callee, args := w.f.Callee("f"), w.arguments(x)
		if i >= len(rel.Points)-rel.OfReference {
			callee = w.Oracle.Reference.Callee("ref")
		}
		if long {
			args = w.assignments(x, named) + ", …"
		}
		note := "weight " + shorten(w.weight(rel.Weights[i]))
		if math.IsInf(w.Gap, 0) {
			if note = ""; !w.Space.Finite(v) {
				note = "<-- not finite"
			}
		}
		fmt.Fprintf(table, "    %s\t= %s\t  %s\n", w.f.OutputName(callee+"("+args+")", w.Output),
			shorten(number.Text(w.Space, w.f.Outputs[w.Output], v)), note)
	}
	table.Flush()
	rows := strings.Split(text.String(), "\n")
	for i := range rows {
		rows[i] = strings.TrimRight(rows[i], " ")
	}
	if long {
		rows[len(rows)-1] = "    " + rest + "\n"
	}
	return strings.Join(rows, "\n")
}

func (w witness[N]) weight(v N) string {
	if w.f.IsFloat() {
		return number.FloatText(w.Space.Float(v))
	}
	return number.Text(w.Space, number.Rational, v)
}

func shorten(text string) string {
	if len(text) <= longestValue {
		return text
	}
	return fmt.Sprintf("%s…%s (%d characters)", text[:12], text[len(text)-12:], len(text))
}

// namedInputs picks the inputs to show when whole calls are too long, and describes the others.
func (w witness[N]) namedInputs() (named []int, rest string) {
	points := w.Relation.Points
	var moving, fixed []int
	counts, commonest := map[float64]int{}, 0.0
	for j, v := range points[0] {
		if slices.ContainsFunc(points, func(x []N) bool { return !w.Space.Equal(x[j], v) }) {
			moving = append(moving, j)
			continue
		}
		fixed = append(fixed, j)
		if counts[w.Space.Float(v)]++; counts[w.Space.Float(v)] > counts[commonest] {
			commonest = w.Space.Float(v)
		}
	}
	unusual := slices.DeleteFunc(slices.Clone(fixed), func(j int) bool { return w.Space.Float(points[0][j]) == commonest })
	if len(moving) == 0 {
		if moving, unusual = unusual, nil; len(moving) == 0 {
			moving = fixed[:1]
		}
	}
	switch {
	case len(moving) > mostNamed || len(unusual) > 3*mostNamed:
		return moving[:min(len(moving), mostNamed)], "The other inputs are in Result.Witness.Points."
	case len(unusual) > 0:
		return moving, fmt.Sprintf("with %s, and any other input %s", w.assignments(points[0], unusual), number.FloatText(commonest))
	}
	return moving, "with any other input " + number.FloatText(commonest)
}

func (w witness[N]) assignments(x []N, inputs []int) string {
	parts := make([]string, len(inputs))
	for i, j := range inputs {
		parts[i] = w.f.InputName(j) + "=" + shorten(number.Text(w.Space, w.f.Inputs[j], x[j]))
	}
	return strings.Join(parts, ", ")
}

func (w witness[N]) gap() string {
	if math.IsInf(w.Gap, 0) {
		return ""
	}
	gap, tolerance := number.Rough(w.Gap), number.Rough(w.Tolerance)
	switch alpha := w.Claim.Alpha; {
	case w.Tolerance == 0:
		tolerance = "0 (exact arithmetic)"
	case alpha == w.Tolerance:
		gap, tolerance = number.FloatText(number.Digits(w.Gap, 4)), number.FloatText(alpha)
	case alpha > 0:
		gap = number.FloatText(number.Digits(w.Gap, 4))
		tolerance = fmt.Sprintf("%s plus %s of rounding", number.FloatText(alpha), number.Rough(w.Tolerance-alpha))
	default:
		tolerance += " (rounding)"
	}
	why := "If the claim held, the weighted values would sum to 0."
	if w.Relation.Kind == relation.Sum {
		why = "The third input is the sum of the other two, so the weighted values should sum to 0."
	}
	return fmt.Sprintf("%s\nGap |Σ weight·value| / Σ|weight| = %s, against a tolerance of %s.", why, gap, tolerance)
}

// culprit is the point whose call is most worth repeating.
func (w witness[N]) culprit() int {
	for i, row := range w.Relation.Values {
		if !w.Space.Finite(row[w.Output]) {
			return i
		}
	}
	return w.Relation.Anchor
}

func (w witness[N]) reproduce() string {
	call := w.f.Callee("f") + "(" + w.arguments(w.Relation.Points[w.culprit()]) + ")"
	if len(call) > longestGoLine || !w.f.HasGoCall() {
		return ""
	}
	return "In Go: fmt.Println(" + call + ")"
}
