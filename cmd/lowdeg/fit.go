package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
	"github.com/lowdeg/go-lowdeg/internal/text"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

type fitReport struct {
	Function    string   `json:"function"`
	Status      string   `json:"status"`
	Seed        uint64   `json:"seed"`
	Degree      int      `json:"degree"`
	Domain      string   `json:"domain"`
	Inputs      []string `json:"inputs"`
	Polynomials []string `json:"polynomials"`
	MaxError    float    `json:"maxError"`
	Data        []string `json:"data,omitempty"`
	Printed     string   `json:"printed,omitempty"`
}

func fitCommand(out *output) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fit FUNCTION",
		Short: "Print the nearest polynomial and its error",
		Long:  "Print the nearest polynomial, as a Go expression, and its error. Floats range over -1:1 unless told otherwise.\n\n" + functionHelp,
		Example: `  lowdeg fit math.FMA
  lowdeg fit math.Exp --degree 4 --over 0:1
  lowdeg fit gonum.org/v1/gonum/optimize/functions.Beale.Func --dim 2`,
	}
	s, report := newSingle(cmd, out), &fitReport{Status: "fitted"}
	cmd.Flags().IntVar(&report.Degree, "degree", 0, "highest total degree `D` (default the function's own)")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		report.Printed, err = s.run(cmd.Context(), func(f subject) error {
			return report.fill(f, cmd.Flags().Changed("degree"))
		}, args[0])
		if err != nil {
			return err
		}
		report.Function, report.Seed, report.Data = args[0], s.seed, s.record.notes
		return out.report(report, report.String())
	}
	return cmd
}

func (r *fitReport) fill(s subject, degreeGiven bool) error {
	if !degreeGiven {
		degree, ok, err := check.Degree(s.f, s.options)
		if err != nil {
			return err
		}
		if !ok {
			return fmt.Errorf("%s is not a polynomial: to approximate it, give --degree D and a range with --over", s.name)
		}
		r.Degree = degree
	}
	job, err := check.New(s.f, lowdeg.LowDegree(r.Degree), s.options)
	if err != nil {
		return err
	}
	r.Domain = job.Domain.Name
	if job.Domain.Shape == domain.Everywhere {
		r.Domain = text.Ranges(job.Domain, true)
	}
	fitted, err := job.Fit()
	r.Polynomials, r.MaxError = each(fitted.Polynomials, polynomial.Polynomial.String), float(fitted.MaxError)
	for j := range job.Func.Inputs {
		r.Inputs = append(r.Inputs, job.Func.InputName(j))
	}
	return err
}

func (r *fitReport) String() string {
	var lines strings.Builder
	for i, p := range r.Polynomials {
		if len(r.Polynomials) > 1 {
			fmt.Fprintf(&lines, "output %d: ", i)
		}
		fmt.Fprintln(&lines, p)
	}
	if len(r.Inputs) > 1 && r.Inputs[len(r.Inputs)-1] != fmt.Sprintf("x[%d]", len(r.Inputs)-1) {
		fmt.Fprintf(&lines, "where x = [%s]\n", strings.Join(r.Inputs, ", "))
	}
	where, caveat := "fresh samples", ""
	if r.Data != nil {
		where, caveat = "samples of those same points", "Between them the error may be larger, the more so if they are few. `lowdeg check` tests there too.\n"
	}
	fmt.Fprintf(&lines, "Degree at most %d, over %s. Largest error on %s: %.3g (seed %d).\n%s", r.Degree, r.Domain, where, r.MaxError, r.Seed, caveat)
	return lines.String()
}
