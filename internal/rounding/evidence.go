package rounding

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// evidence is what has been measured for one relation. A look that is taken for one output serves them all.
type evidence[N number.Number] struct {
	rel *relation.Relation[N]
	// reach is the size of its largest input.
	reach float64
	// sizesOf has each side's sizes at such inputs, once they are known.
	sizesOf [2][]probe.Size
	// tallies has one for each credit.
	tallies []tally
	// peaks are the places at which each side's largest move has been seen, on the way to the relation.
	peaks [2]place[N]
	// hasMoved is set once a side has, toward zero.
	hasMoved [2]bool
	// moves has all that were seen of each side and output, where they may be flips.
	moves [2][][]float64
}

// turnTo starts afresh, unless the evidence is of that relation already.
func (e *evidence[N]) turnTo(j *Judge[N], rel *relation.Relation[N]) {
	if e.rel == rel {
		return
	}
	j.prepareHearings()
	tallies := slices.Grow(e.tallies[:0], len(j.credits))[:len(j.credits)]
	for k := range tallies {
		tallies[k] = tally{largest: tallies[k].largest[:0], outputs: len(j.Precisions)}
	}
	*e = evidence[N]{rel: rel, reach: j.Reach(rel), tallies: tallies}
}

// sizesOn are those of a side at inputs like the relation's.
func (e *evidence[N]) sizesOn(j *Judge[N], side probe.Side) []probe.Size {
	if e.sizesOf[side] == nil {
		e.sizesOf[side] = j.SizesAt(side, e.rel.Points[0], max(e.reach, 0.5))
	}
	return e.sizesOf[side]
}

// traits are what has been found out about one side, for the whole run.
type traits struct {
	// unrepeatable is set once two normal calls have differed, and so any two would seem to move.
	unrepeatable bool
	// rounds is nil until it is known whether the side seems to.
	rounds *bool
	// expanded has the expandedRounding of each output, and noise its noise at ordinary inputs, once those are known.
	expanded, noise []float64
	// haveDigits and hasNoFloor have an entry for each output, and are nil until they are asked for.
	haveDigits, hasNoFloor []bool
}

// tally is what the looks of one credit have shown.
type tally struct {
	looks, outputs int
	// aimedAt is the output that the looks are counted for, if the credit is aimed.
	aimedAt int
	// aimedEarnings are those of the outputs that it has then excused, all of which are in the aimedList.
	aimedEarnings []float64
	aimedList     int
	// sharedWith is the latest list of outputs that the first look was kept for, counted from 1.
	sharedWith int
	// largest has the two largest amounts for each output, and is empty until there is one.
	largest [][2]float64
}

// seen is the largest amount that so many measurements have reached, which is one or two.
func (t *tally) seen(output, witnesses int) float64 {
	if len(t.largest) == 0 {
		return 0
	}
	return t.largest[output][witnesses-1]
}

// look is one round of a credit's measurements, on one side.
type look struct {
	side probe.Side
	// number counts from 0.
	number int
	tally  *tally
}

// aside is a look whose measurements do not count.
func (l look) aside() look { return look{l.side, l.number, &tally{outputs: l.tally.outputs}} }

// see records an amount, unless it is not finite.
func (l look) see(output int, amount float64) {
	t := l.tally
	if len(t.largest) == 0 {
		t.largest = append(t.largest, make([][2]float64, t.outputs)...)
	}
	if first, second := t.largest[output][0], t.largest[output][1]; amount <= math.MaxFloat64 {
		t.largest[output] = [2]float64{max(first, amount), max(second, min(first, amount))}
	}
}

// inTurn picks the entry of a list that a count has come round to.
func inTurn[T any](count int, list ...T) T { return list[count%len(list)] }
