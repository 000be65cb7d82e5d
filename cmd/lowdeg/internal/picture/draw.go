package picture

import (
	"bytes"
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lowdeg/go-lowdeg/internal/polynomial"
)

var (
	blue   = color.RGBA{0, 114, 178, 255}
	orange = color.RGBA{230, 159, 0, 255}
	red    = color.RGBA{200, 30, 30, 255}
)

// Draw shows f and the nearest polynomial of the degree above their difference. The format is png or svg.
func (l *Line) Draw(title string, degree int, format string) ([]byte, error) {
	slices.SortFunc(l.curve, func(a, b plotter.XY) int { return cmp.Compare(a.X, b.X) })
	var t, values []float64
	for _, p := range slices.Compact(slices.Clone(l.curve)) {
		t, values = append(t, p.X), append(values, p.Y)
	}
	nearest, err := polynomial.FitSeries(t, values, degree)
	if err != nil {
		return nil, fmt.Errorf("too little of the line has finite values: %w", err)
	}
	if l.undefined > 0 {
		title += fmt.Sprintf("\n%d points with no finite value are left out", l.undefined)
	}
	value := func(p plotter.XY) float64 { return p.Y }
	fitted := func(p plotter.XY) float64 { return nearest.At(p.X) }
	residual := func(p plotter.XY) float64 { return p.Y - fitted(p) }

	top, bottom := panel(l.output), panel("residual")
	top.Title.Text, bottom.X.Label.Text = title, l.input
	f, polynomial, marks := l.stroke(value, blue), l.stroke(fitted, orange), l.dots(value)
	polynomial.Dashes = []vg.Length{6, 3}
	top.Add(f, polynomial, marks)
	top.Legend.Add(l.output, f)
	top.Legend.Add(fmt.Sprintf("nearest polynomial of degree %d", degree), polynomial)
	top.Legend.Add("counterexample", marks)
	top.Legend.Top, top.Legend.Padding, top.Title.Padding = true, 3, 10
	top.Y.Max += (top.Y.Max - top.Y.Min) / 4 // room for the legend
	bottom.Add(l.stroke(residual, blue), l.dots(residual))

	canvas, err := draw.NewFormattedCanvas(8*vg.Inch, 7*vg.Inch, format)
	if err != nil {
		return nil, err
	}
	const pad = 12
	tiles := draw.Tiles{Rows: 2, Cols: 1, PadY: pad, PadTop: pad, PadBottom: pad, PadLeft: pad, PadRight: pad}
	areas := plot.Align([][]*plot.Plot{{top}, {bottom}}, tiles, draw.New(canvas))
	top.Draw(areas[0][0])
	bottom.Draw(areas[1][0])
	var image bytes.Buffer
	_, err = canvas.WriteTo(&image)
	return image.Bytes(), err
}

func panel(label string) *plot.Plot {
	p := plot.New()
	p.Y.Label.Text = label
	p.X.Tick.Marker, p.Y.Tick.Marker = plot.TickerFunc(ticks), plot.TickerFunc(ticks)
	p.Add(plotter.NewGrid())
	return p
}

// ticks shortens the default labels, which spell out every zero of a very small or very large value.
func ticks(lo, hi float64) []plot.Tick {
	marks := plot.DefaultTicks{}.Ticks(lo, hi)
	digits := 6 + max(0, int(math.Log10(math.Abs(hi)/(hi-lo)+1)))
	for i, mark := range marks {
		if !mark.IsMinor() {
			marks[i].Label = fmt.Sprintf("%.*g", digits, mark.Value)
		}
	}
	return marks
}

func (l *Line) place(points plotter.XYs, height func(plotter.XY) float64) (placed plotter.XYs) {
	for _, p := range points {
		placed = append(placed, plotter.XY{X: l.from + p.X*(l.to-l.from), Y: height(p)})
	}
	return placed
}

func (l *Line) stroke(height func(plotter.XY) float64, c color.Color) *plotter.Line {
	return &plotter.Line{XYs: l.place(l.curve, height), LineStyle: draw.LineStyle{Color: c, Width: 1.5}}
}

func (l *Line) dots(height func(plotter.XY) float64) *plotter.Scatter {
	return &plotter.Scatter{XYs: l.place(l.marks, height), GlyphStyle: draw.GlyphStyle{Color: red, Radius: 3, Shape: draw.CircleGlyph{}}}
}
