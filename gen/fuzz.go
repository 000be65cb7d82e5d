package gen

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/domain"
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
	opts = append(slices.Clone(opts), settings.ReplayedBy("Replay with the go test -run line that names this input."))
	drawn := settings.Drawn{Share: 1}
	job, err := check.New(f, p, driven(opts, drawn))
	if err != nil {
		t.Fatalf("lowdeg: %v", err)
	}
	if !job.TakesChords() {
		t.Fatal("lowdeg: Proven, Lattice and Tolerate draw their own points, so they cannot be fuzzed: leave them out")
	}
	d, r := job.Domain, rand.New(rand.NewPCG(0, 0))
	t.Add([]byte{})
	a, b := make([]float64, len(d.Kinds)), make([]float64, len(d.Kinds))
	for range corpusSeeds {
		d.Pair(r, a, b, true)
		input, _ := binary.Append(nil, binary.LittleEndian, slices.Concat(a, b))
		t.Add(input)
	}
	t.Fuzz(func(t *testing.T, input []byte) {
		t.Helper()
		drawn := drawn
		if len(input) > 0 { // the empty input stands for the full run
			drawn.Chords = [][2][]float64{{decode(d, input), decode(d, input[min(len(input), 8*len(d.Kinds)):])}}
		}
		if failure := run(f, p, driven(opts, drawn)); failure != "" {
			t.Fatal(failure)
		}
	})
}

// decode reads one point. Users keep these inputs in testdata, so their meaning must not change.
func decode(d *domain.Domain, input []byte) []float64 {
	x, words := make([]float64, len(d.Kinds)), make([]float64, len(d.Kinds))
	for j := range words {
		var word [8]byte
		copy(word[:], input[min(len(input), 8*j):])
		words[j] = math.Float64frombits(binary.LittleEndian.Uint64(word[:]))
	}
	d.Ordinary(rand.New(rand.NewPCG(mix(0, words), 1)), x) // for the inputs that only the distribution may choose
	for j, v := range words {
		if !(d.Lo[j] <= v && v <= d.Hi[j]) {
			// The mantissa of a number out of range says how far into the range to go.
			v = d.Lo[j] + float64(math.Float64bits(v)<<12>>12)/(1<<52)*(d.Hi[j]-d.Lo[j])
		}
		if d.Movable(j) {
			x[j] = d.Confine(j, v)
		}
	}
	return x
}
