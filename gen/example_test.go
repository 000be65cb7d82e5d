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

func ExampleNoisyPolynomial() {
	p := gen.NoisyPolynomial(1, 2, 0.01).Example(1)
	r, _ := lowdeg.Check(p.Eval, lowdeg.ApproxLowDegree(2, 0.01), lowdeg.Dim(1))
	fmt.Println(r.OK)
	// Output: true
}

func ExampleSpoiledPolynomial() {
	p := gen.SpoiledPolynomial(1, 2, 0.05).Example(1)
	r, _ := lowdeg.Check(p.Eval, lowdeg.LowDegree(2), lowdeg.Dim(1))
	fmt.Println(r.OK)
	// Output: false
}

func ExamplePoint() {
	x := gen.Point(lowdeg.Uniform(1, 2), 3).Example(1)
	fmt.Println(len(x), 1 <= x[0] && x[0] <= 2)
	// Output: 3 true
}

func ExampleDistribution() {
	speeds := gen.Distribution(rapid.Float64Range(0, 300))
	r, _ := lowdeg.Check(kineticEnergy, lowdeg.LowDegree(3), lowdeg.Over(speeds))
	fmt.Println(r.OK)
	// Output: true
}

// BeLowDegree and the other properties are used in the same way.
func ExampleSatisfy() {
	_ = func(t *testing.T) { // a test
		rapid.Check(t, gen.Satisfy(kineticEnergy, lowdeg.Homogeneous(3)))
	}
}

func ExampleFuzz() {
	_ = func(f *testing.F) { // a fuzz target
		gen.Fuzz(f, kineticEnergy, lowdeg.LowDegree(3))
	}
}
