package main

import (
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/picture"
	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/text"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

type checker struct {
	*single
	degree           int
	alpha            float64
	additive, proven bool
	inArgs           []int
	plot             string
}

func checkCommand(out *output) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check FUNCTION (--degree D | --additive)",
		Short: "Test one claim about one function",
		Long:  "Test one claim. The exit code is 0 if it holds, 1 if it fails, and 2 if lowdeg could not tell.\n\n" + functionHelp,
		Example: `  lowdeg check math.FMA --degree 2
  lowdeg check math.Sin --degree 3 --alpha 1e-3 --over -3:3 --plot sin.png
  lowdeg check ./dsp.Filter --additive --dim 64
  lowdeg check ./sensor.Calibrate --degree 2 --data readings.csv`,
	}
	c, flags := &checker{single: newSingle(cmd, out)}, cmd.Flags()
	flags.IntVar(&c.degree, "degree", 0, "claim that it is a polynomial of total degree at most `D`")
	flags.BoolVar(&c.additive, "additive", false, "claim that f(x+y) = f(x)+f(y)")
	flags.Float64Var(&c.alpha, "alpha", 0, "claim only that it is within this distance of such a function")
	flags.StringVar(&c.plot, "plot", "", "on failure, draw the failing line in a PNG or SVG `FILE`")
	flags.IntSliceVar(&c.inArgs, "in-args", nil, "`positions`, from 0, of the arguments that the claim is about")
	flags.BoolVar(&c.proven, "proven", false, "run the published algorithm, which may call f outside the given domain")
	bind(c.options, flags.Float64, "tolerate", "Tolerate", lowdeg.Tolerate, "share of inputs on which f may be wrong")
	bind(c.options, flags.Float64, "radius", "Radius", lowdeg.Radius, "radius R for --proven (default estimated)")
	bind(c.options, flags.Int64, "lattice", "Lattice", lowdeg.Lattice, "inputs are multiples of 1/`B`; implies --proven")
	cmd.RunE = c.execute
	return cmd
}

func (c *checker) property() (lowdeg.Property, error) {
	switch approximate := c.cmd.Flags().Changed("alpha"); {
	case c.additive == c.cmd.Flags().Changed("degree"):
		return nil, errors.New("check tests one claim: give either --degree D or --additive")
	case c.additive && approximate:
		return lowdeg.ApproxAdditive(c.alpha), nil
	case c.additive:
		return lowdeg.Additive(), nil
	case approximate:
		return lowdeg.ApproxLowDegree(c.degree, c.alpha), nil
	}
	return lowdeg.LowDegree(c.degree), nil
}

func (c *checker) plotFormat() string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(c.plot), "."))
}

func (c *checker) execute(cmd *cobra.Command, args []string) error {
	property, err := c.property()
	if err != nil {
		return err
	}
	if format := c.plotFormat(); c.plot != "" && format != "png" && format != "svg" {
		return fmt.Errorf("--plot %q: give a name that ends in .png or .svg", c.plot)
	}
	if c.proven {
		c.values = append(c.values, lowdeg.Proven())
	}
	if c.inArgs != nil {
		c.values = append(c.values, lowdeg.InArgs(c.inArgs...))
	}
	var result *check.Result
	var line *picture.Line
	noLine := errors.New("there is no failing line")
	printed, err := c.run(cmd.Context(), args[0], func(s subject) (err error) {
		result, err = check.Check(s.f, property, s.options)
		if err == nil && c.plot != "" && result.Witness != nil {
			line, noLine = picture.Trace(cmd.Context(), s.flat, (*lowdeg.Witness)(&result.Witness.Evidence))
		}
		return err
	})
	if err != nil {
		return err
	}
	report := newCheckReport(args[0], result, printed)
	if err := c.out.report(report, report.Text+"\n"); err != nil {
		return err
	}
	if line != nil {
		noLine = c.draw(line, result)
	}
	// The exit code is the verdict's, whatever became of the picture.
	if c.plot != "" && noLine != nil {
		c.out.note("%s was not written: %v", c.plot, noLine)
	}
	if !result.OK {
		return errFails
	}
	return nil
}

func (c *checker) draw(line *picture.Line, result *check.Result) error {
	image, err := line.Draw(text.Headline(result), result.Run.Degree, c.plotFormat())
	if err != nil {
		return err
	}
	return os.WriteFile(c.plot, image, 0o666)
}

type checkReport struct {
	Function  string         `json:"function"`
	Status    string         `json:"status"`
	Seed      uint64         `json:"seed"`
	Calls     int            `json:"calls"`
	Epsilon   float          `json:"epsilon"`
	Diagnosis string         `json:"diagnosis,omitempty"`
	Witness   *witnessReport `json:"witness,omitempty"`
	Text      string         `json:"text"`
	Printed   string         `json:"printed,omitempty"`
}

type witnessReport struct {
	Points       [][]float    `json:"points"`
	Values       []float      `json:"values"`
	Weights      []float      `json:"weights"`
	Output       int          `json:"output"`
	Gap          float        `json:"gap"`
	Tolerance    float        `json:"tolerance"`
	ExactPoints  [][]*big.Rat `json:"exactPoints,omitempty"`
	ExactValues  []*big.Rat   `json:"exactValues,omitempty"`
	ExactWeights []*big.Rat   `json:"exactWeights,omitempty"`
}

func newCheckReport(name string, r *check.Result, printed string) checkReport {
	report := checkReport{
		Function: name, Status: "holds", Seed: r.Settings.Seed, Calls: r.Calls, Epsilon: float(r.Epsilon()), Printed: printed,
		Diagnosis: text.Flags.Diagnosis(r), Text: text.Flags.Report(r, fmt.Sprint("Replay with --seed ", r.Settings.Seed)),
	}
	if !r.OK {
		report.Status = "fails"
	}
	if w := r.Witness; w != nil {
		report.Witness = &witnessReport{each(w.Points, floats), floats(w.Values), floats(w.Weights), w.Output,
			float(w.Gap), float(w.Tolerance), w.ExactPoints, w.ExactValues, w.ExactWeights}
	}
	return report
}
