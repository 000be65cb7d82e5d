package rounding

import "github.com/lowdeg/go-lowdeg/internal/number"

// credit is one excuse for a gap. It allows margin times what it has measured, up to its ceiling.
type credit[N number.Number] struct {
	// name is the one that docs/architecture.md gives it.
	name string
	// ceiling is 0 where the credit's condition does not hold. Nothing is measured for a gap that is above it.
	ceiling func(*hearing[N]) float64
	// measure takes one look, and a verdict may take so many of them.
	measure func(*hearing[N], look)
	looks   int
	// witnesses is 2 if one measurement alone may have met a real jump, so that the second largest counts.
	witnesses int
	margin    float64
	// toShare is set if the first look is at any inputs of the relation's size. What so many witnesses show then holds for
	// all such relations. One move is too few for that, since it may be a floor that tipped over.
	toShare int
	// sharesEveryLook is set if that is so of them all.
	sharesEveryLook bool
	// isLastResort is set if the credit redirects f, or serves where that has shown nothing.
	isLastResort bool
	// isAimed is set if a look searches where one output goes wrong, so that each output needs looks of its own.
	isAimed bool
	// foresees is nil unless the credit counts towards the error that a pass says it would have seen. It is then the ceiling for that.
	foresees func(*hearing[N]) float64

	// served is the most that it has allowed a gap of this run that it excused.
	served float64
}

const (
	// noiseMargin multiplies the second largest noise seen, which is about one standard deviation of it.
	noiseMargin = 8
	// One operation that is off by half an ulp moves by a whole one or not at all, so a moveMargin of a half would do for it.
	// The rest is for operations whose moves cancel.
	moveMargin = 3
)

// credits lists them in the order in which they are tried. Each has its reason beside its ceiling. The looks and the margins are empirical: they are what the
// long runs of docs/figures.md need.
func credits[N number.Number]() []credit[N] {
	return []credit[N]{{
		name: "grid", ceiling: (*hearing[N]).gridCeiling, measure: (*hearing[N]).measureGrid,
		looks: 1, witnesses: 1, margin: 4, foresees: (*hearing[N]).gridCeiling,
	}, {
		name: "noise", ceiling: (*hearing[N]).noiseCeiling, measure: (*hearing[N]).measureNoise,
		looks: 24, witnesses: 2, margin: noiseMargin, toShare: 2,
	}, {
		name: "assumed noise", ceiling: (*hearing[N]).assumedCeiling, measure: (*hearing[N]).assumeNoise,
		looks: 24, witnesses: 2, margin: noiseMargin, toShare: 2, foresees: (*hearing[N]).assumedCeiling,
	}, {
		name: "cancellation", ceiling: (*hearing[N]).cancellationCeiling, measure: (*hearing[N]).measureCancellation,
		looks: 16, witnesses: 1, margin: noiseMargin, toShare: 1,
	}, {
		name: "fine stairs", ceiling: (*hearing[N]).fineStairsCeiling, measure: (*hearing[N]).measureFineStairs,
		looks: 4, witnesses: 2, margin: noiseMargin, toShare: 2,
	}, {
		name: "last digit of the inputs", ceiling: (*hearing[N]).inexactCeiling, measure: (*hearing[N]).measureSlopes,
		looks: briefLooks, witnesses: 1, margin: 8, foresees: (*hearing[N]).inexactCeiling,
	}, {
		name: "moves", ceiling: (*hearing[N]).movesCeiling, measure: (*hearing[N]).measureMoves,
		looks: 8, witnesses: 1, margin: moveMargin, toShare: 2, isLastResort: true, foresees: movesIfRedirected[N],
	}, {
		name: "drift", ceiling: (*hearing[N]).driftCeiling, measure: (*hearing[N]).measureDrift,
		looks: 1, witnesses: 1, margin: 1, toShare: 1, isLastResort: true, isAimed: true,
	}, {
		name: "rare moves", ceiling: (*hearing[N]).rareMovesCeiling, measure: (*hearing[N]).measureRareMoves,
		looks: 120, witnesses: 1, margin: moveMargin, isLastResort: true,
	}, {
		name: "last stair", ceiling: (*hearing[N]).lastStairCeiling, measure: (*hearing[N]).measureLastStair,
		looks: 4, witnesses: 1, margin: moveMargin, isLastResort: true, isAimed: true,
	}, {
		name: "unseen stairs", ceiling: (*hearing[N]).stairsCeiling, measure: (*hearing[N]).measureStairs,
		looks: 24, witnesses: 2, margin: 12, toShare: 2, isLastResort: true, foresees: windowsForMoves[N],
	}, {
		name: "unseen jumps", ceiling: (*hearing[N]).jumpsCeiling, measure: (*hearing[N]).measureJumps,
		looks: 48, witnesses: 1, margin: 256, isLastResort: true, isAimed: true,
	}, {
		name: "one stair", ceiling: (*hearing[N]).oneStairCeiling, measure: (*hearing[N]).measureOneStair,
		looks: looksAtTheRange + 2, witnesses: 1, margin: moveMargin, toShare: 2, sharesEveryLook: true, isLastResort: true,
	}}
}
