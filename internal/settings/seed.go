package settings

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"sync"
)

// SeedVariable is the environment variable that replays a run.
const SeedVariable = "LOWDEG_SEED"

// processSeed is drawn once, so that polling with Eventually cannot pass by luck. 32 bits are short enough to type.
var processSeed = sync.OnceValue(func() uint64 { return uint64(rand.Uint32()) })

func (s *Settings) settleSeed() (err error) {
	switch text := strings.TrimSpace(os.Getenv(SeedVariable)); {
	case s.Drawn != nil: // its framework must be able to replay it from what it drew and the source code alone
		s.Seed ^= s.Drawn.Seed
	case s.SeedIsOption:
	case text != "":
		s.Seed, err = strconv.ParseUint(text, 10, 64)
		if err != nil {
			return fmt.Errorf("%s is %q: set it to the whole number that a failure printed, or unset it", SeedVariable, text)
		}
	default:
		s.Seed = ambientSeed()
	}
	return nil
}

// ambientSeed reads Ginkgo's flag, which needs no import of Ginkgo. It is not set until the flags are parsed.
func ambientSeed() uint64 {
	if f := flag.Lookup("ginkgo.seed"); f != nil {
		if seed, err := strconv.ParseInt(f.Value.String(), 10, 64); err == nil {
			return uint64(seed)
		}
	}
	return processSeed()
}

// Stream is one of a run's independent sources of randomness. Keeping them apart lets one part of a run change how
// much it draws without moving the others.
type Stream uint64

// The streams.
const (
	DomainStream Stream = iota + 1
	TestStream
	NoiseStream
	ExplainStream
)

// Rand starts a stream afresh.
func (s *Settings) Rand(stream Stream) *rand.Rand {
	// PCG's first outputs are alike for seeds that are alike, so the state is itself drawn.
	mixer := rand.NewPCG(s.Seed, uint64(stream)*0x9e3779b97f4a7c15)
	mixer.Uint64()
	return rand.New(rand.NewPCG(mixer.Uint64(), mixer.Uint64()))
}
