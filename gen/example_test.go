package gen_test

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/lowdeg/go-lowdeg/gen"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func kineticEnergy(mass, speed float64) float64 { return mass * speed * speed / 2 }

func TestKineticEnergy(t *testing.T) {
	rapid.Check(t, gen.BeLowDegree(kineticEnergy, 3))
}

func TestEnergyOfAnyMass(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		mass := rapid.Float64Range(1, 100).Draw(t, "mass")
		energy := func(speed float64) float64 { return kineticEnergy(mass, speed) }
		gen.BeHomogeneous(energy, 2)(t)
	})
}

func ExamplePolynomial() {
	p := gen.Polynomial(2, 3).Example(1)
	r, _ := lowdeg.Check(p.Eval, lowdeg.LowDegree(3), lowdeg.Dim(2))
	fmt.Println(r.OK)
	// Output: true
}
