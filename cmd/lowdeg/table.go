package main

import (
	"fmt"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/survey"
)

// table shows the findings of a scan, package by package.
func table(groups []group, seed uint64) string {
	if len(groups) == 0 {
		return "No exported function matches.\n"
	}
	var text strings.Builder
	total, counts := 0, map[string]int{}
	for _, g := range groups {
		var rows strings.Builder
		columns := tabwriter.NewWriter(&rows, 0, 0, 2, ' ', 0)
		fmt.Fprintln(columns, "  FUNCTION\tRESULT\tADDITIVE\tNOTE")
		for _, found := range g.findings {
			fmt.Fprintln(columns, "  "+strings.Join(cells(found), "\t"))
			total++
			counts[found.Status]++
		}
		columns.Flush()
		fmt.Fprintln(&text, g.pkg.Path)
		for row := range strings.Lines(rows.String()) {
			fmt.Fprintln(&text, strings.TrimRight(row, " \n"))
		}
		fmt.Fprintln(&text)
	}
	if listed := counts[survey.Listed]; listed > 0 {
		return text.String() + fmt.Sprintf("%d would be run, %d skipped.\n", listed, counts[survey.Skipped])
	}
	yes, no, skipped := counts[survey.Polynomial], counts[survey.NotPolynomial], counts[survey.Skipped]
	return text.String() + fmt.Sprintf("%d polynomial, %d not polynomial, %d undecided, %d skipped (seed %d).\n",
		yes, no, total-yes-no-skipped, skipped, seed)
}

func cells(found *survey.Finding) []string {
	result, additive, note := strings.ReplaceAll(found.Status, "-", " "), "-", found.Reason
	if found.Degree != nil {
		result = fmt.Sprintf("degree %d", *found.Degree)
	}
	if found.Additive != nil {
		additive = map[bool]string{true: "yes", false: "no"}[*found.Additive]
	}
	if found.Printed != "" {
		note += fmt.Sprintf(" (printed %.40q)", found.Printed)
	}
	// An error's text is the function's own, and must not break the columns.
	note = strings.Join(strings.FieldsFunc(note, unicode.IsControl), " ")
	return []string{found.Function, result, additive, strings.TrimSpace(note)}
}
