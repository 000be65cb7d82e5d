package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
)

// output keeps results on stdout, and all else on stderr.
type output struct {
	stdout, stderr io.Writer
	json, reported bool
}

// report prints the one result of a command.
func (o *output) report(value any, text string) error {
	o.reported = true
	if !o.json {
		_, err := io.WriteString(o.stdout, text)
		return err
	}
	encoder := json.NewEncoder(o.stdout)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

func (o *output) note(format string, args ...any) {
	fmt.Fprintf(o.stderr, "lowdeg: "+format+"\n", args...)
}

// progress replaces the last line of a terminal, and is silent anywhere else.
func (o *output) progress(text string) {
	if file, ok := o.stderr.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			fmt.Fprintf(file, "\r%-72.72s\r", text)
		}
	}
}

// float is a JSON number, or the string "NaN", "+Inf" or "-Inf".
type float float64

func (f float) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(f)) || math.IsInf(float64(f), 0) {
		return json.Marshal(fmt.Sprint(float64(f)))
	}
	return json.Marshal(float64(f))
}

func each[A, B any](as []A, convert func(A) B) (bs []B) {
	for _, a := range as {
		bs = append(bs, convert(a))
	}
	return bs
}

func floats(xs []float64) []float { return each(xs, func(x float64) float { return float(x) }) }
