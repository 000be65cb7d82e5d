package picture

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/text"
)

var (
	blue   = color.RGBA{0, 114, 178, 255}
	orange = color.RGBA{230, 159, 0, 255}
	red    = color.RGBA{200, 30, 30, 255}
	green  = color.RGBA{205, 235, 215, 255}
	grey   = color.Gray{225}
)

const (
	width, height = 8 * vg.Inch, 7 * vg.Inch
	pad           = 12
	legendHeight  = 24
	// titleLetters fit across the picture.
	titleLetters = 95
)

// Draw shows f and what the claim compares it with, above their difference. The format is png or svg.
func (l *Line) Draw(title, format string) ([]byte, error) {
	value := func(p plotter.XY) float64 { return p.Y }
	fitted := func(p plotter.XY) float64 { return l.nearest(p.X) }
	residual := func(p plotter.XY) float64 { return p.Y - fitted(p) }

	top, bottom := panel(l.output), panel(l.output+" minus the dashed line")
	top.Title.Text, top.Title.Padding, bottom.X.Label.Text = l.caption(title), pad, l.input
	f, nearest, marks := l.stroke(value, blue), l.stroke(fitted, orange), l.dots(value)
	zero := l.stroke(func(plotter.XY) float64 { return 0 }, orange)
	nearest.Dashes = []vg.Length{6, 3}
	zero.Dashes = nearest.Dashes
	entries := []entry{{l.output, f}, {l.model, nearest}, {"counterexample", marks}}
	if l.alpha > 0 {
		band := l.band()
		bottom.Add(band)
		entries = append(entries, entry{"±α = " + number.FloatText(l.alpha), band})
	}
	top.Add(grid(), f, nearest, marks)
	bottom.Add(grid(), zero, l.stroke(residual, blue), l.dots(residual))
	widen(&top.X, &top.Y, &bottom.X, &bottom.Y)

	canvas, err := draw.NewFormattedCanvas(width, height, format)
	if err != nil {
		return nil, err
	}
	page := draw.New(canvas)
	tiles := draw.Tiles{Rows: 2, Cols: 1, PadY: pad, PadTop: pad, PadBottom: pad + legendHeight, PadLeft: pad, PadRight: 2 * pad}
	areas := plot.Align([][]*plot.Plot{{top}, {bottom}}, tiles, page)
	top.Draw(areas[0][0])
	bottom.Draw(areas[1][0])
	drawLegend(draw.Crop(page, 4*pad, 0, pad, legendHeight-height), entries)
	var image bytes.Buffer
	_, err = canvas.WriteTo(&image)
	return image.Bytes(), err
}

// caption breaks the title into lines, and adds what the picture does not show.
func (l *Line) caption(title string) string {
	lines := text.Wrap(title, titleLetters)
	if l.undefined > 0 {
		lines = append(lines, fmt.Sprintf("%d points with no finite value are left out.", l.undefined))
	} else if l.error <= l.alpha {
		lines = append(lines, "This line alone fits the claim; the counterexample has points off it.")
	}
	return strings.Join(lines, "\n")
}

type entry struct {
	name string
	plot.Thumbnailer
}

// drawLegend puts the entries side by side, in a strip of their own, where they can hide no data.
func drawLegend(strip draw.Canvas, entries []entry) {
	for _, e := range entries {
		legend := plot.NewLegend()
		legend.Left = true
		legend.Add(e.name, e.Thumbnailer)
		legend.Draw(strip)
		strip = draw.Crop(strip, legend.Rectangle(strip).Size().X+2*pad, 0, 0, 0)
	}
}

func panel(label string) *plot.Plot {
	p := plot.New()
	p.Y.Label.Text = label
	p.X.Tick.Marker, p.Y.Tick.Marker = plot.TickerFunc(ticks), plot.TickerFunc(ticks)
	return p
}

func grid() *plotter.Grid {
	g := plotter.NewGrid()
	g.Vertical.Color, g.Horizontal.Color = grey, grey
	return g
}

// widen keeps the data off the edges of the axes.
func widen(axes ...*plot.Axis) {
	for _, a := range axes {
		margin := a.Max/32 - a.Min/32
		a.Min, a.Max = max(a.Min-margin, -math.MaxFloat64), min(a.Max+margin, math.MaxFloat64)
	}
}

// band is the differences that the claim allows.
func (l *Line) band() *plotter.Polygon {
	from, to := l.curve[0].X, l.curve[len(l.curve)-1].X
	corners := plotter.XYs{{X: from, Y: -l.alpha}, {X: to, Y: -l.alpha}, {X: to, Y: l.alpha}, {X: from, Y: l.alpha}}
	return &plotter.Polygon{XYs: []plotter.XYs{corners}, Color: green}
}

func place(points plotter.XYs, height func(plotter.XY) float64) (placed plotter.XYs) {
	for _, p := range points {
		placed = append(placed, plotter.XY{X: p.X, Y: height(p)})
	}
	return placed
}

func (l *Line) stroke(height func(plotter.XY) float64, c color.Color) *plotter.Line {
	return &plotter.Line{XYs: place(l.curve, height), LineStyle: draw.LineStyle{Color: c, Width: 1.5}}
}

func (l *Line) dots(height func(plotter.XY) float64) *plotter.Scatter {
	return &plotter.Scatter{XYs: place(l.marks, height), GlyphStyle: draw.GlyphStyle{Color: red, Radius: 3, Shape: draw.CircleGlyph{}}}
}
