package gen

import (
	"cmp"
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/settings"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// corpusSeeds are lines from which the fuzzer starts to mutate.
const corpusSeeds = 16

// Fuzz makes f's property the target of a native fuzz test. Under plain go test it runs one full [lowdeg.Check], a
// few seed lines and the saved corpus. Under -fuzz, coverage guides the two ends of a line into branches that random
// samples miss. An input is those two points, as little-endian float64s; a short one is padded with zeros.
func Fuzz(t *testing.F, f any, p lowdeg.Property, opts ...lowdeg.Option) {
	t.Helper()
	// The seed is fixed, so that a saved input means the same in every process.
	checks := driven{f, p, slices.Clone(opts), "Replay with the go test -run line that names this input."}.eachLength()
	domains := make([]*domain.Domain, len(checks))
	for i, c := range checks {
		job, err := c.job(settings.Drawn{Share: 1})
		if err != nil {
			t.Fatalf("lowdeg: %v", err)
		}
		if !job.TakesChords() {
			t.Fatal("lowdeg: Proven, Lattice and Tolerate draw their own points, so they cannot be fuzzed: leave them out")
		}
		domains[i] = job.Domain
	}
	d, r := domains[len(domains)-1], rand.New(rand.NewPCG(0, 0))
	t.Add([]byte{})
	a, b := make([]float64, len(d.Kinds)), make([]float64, len(d.Kinds))
	for range corpusSeeds {
		if err := halt.Catch(func() { d.Pair(r, a, b, true) }); err != nil {
			t.Fatalf("lowdeg: %v", err)
		}
		input, _ := binary.Append(nil, binary.LittleEndian, slices.Concat(a, b))
		t.Add(input)
	}
	t.Fuzz(func(t *testing.T, input []byte) {
		t.Helper()
		for i, c := range checks {
			if failure := c.runInput(domains[i], input); failure != "" {
				t.Fatal(failure)
			}
		}
	})
}

func (c driven) runInput(d *domain.Domain, input []byte) string {
	drawn := settings.Drawn{Share: 1}
	if len(input) > 0 { // the empty input stands for the full run
		from, errFrom := decode(d, input)
		to, errTo := decode(d, input[min(len(input), 8*len(d.Kinds)):])
		if err := cmp.Or(errFrom, errTo); err != nil {
			return "lowdeg: " + err.Error()
		}
		drawn.Chords = [][2][]float64{{from, to}}
	}
	return c.run(drawn)
}

// decode reads one point. Users keep these inputs in testdata, so their meaning must not change.
func decode(d *domain.Domain, input []byte) ([]float64, error) {
	x, words := make([]float64, len(d.Kinds)), make([]float64, len(d.Kinds))
	for j := range words {
		var word [8]byte
		copy(word[:], input[min(len(input), 8*j):])
		words[j] = math.Float64frombits(binary.LittleEndian.Uint64(word[:]))
	}
	// The sample stands for the inputs that only the distribution may choose.
	if err := sample(d, mix(0, words), 1, x); err != nil {
		return nil, err
	}
	for j, v := range words {
		if !(d.Lo[j] <= v && v <= d.Hi[j]) {
			// The mantissa of a number out of range says how far into the range to go.
			v = d.Lo[j] + float64(math.Float64bits(v)<<12>>12)/(1<<52)*(d.Hi[j]-d.Lo[j])
		}
		if d.Spans(j) {
			x[j] = d.Confine(j, v)
		}
	}
	return x, nil
}
