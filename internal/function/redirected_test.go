package function_test

import (
	"fmt"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
)

func BenchmarkRedirect(b *testing.B) {
	if !redirect.Available() {
		b.Skip("rounding cannot be redirected here")
	}
	f, err := function.New(func(x float64) float64 { return x / 10 }, nil)
	if err != nil {
		b.Fatal(err)
	}
	for _, rows := range []int{1, 10, 70} {
		b.Run(fmt.Sprint(rows, " rows"), func(b *testing.B) {
			x, redirected, measured := counting(rows), counting(rows), make([]bool, rows)
			caller, normal, _ := callOnce(f, 1, x...)
			b.ReportAllocs()
			for b.Loop() {
				if !caller.Redirect(b.Context(), redirect.TowardZero, x, normal, redirected, measured) || !measured[0] {
					b.Fatal("nothing was measured")
				}
			}
		})
	}
}
