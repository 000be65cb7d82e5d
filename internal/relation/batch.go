package relation

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// calls has a row of inputs and a row of outputs for each.
type calls[N number.Number] struct{ points, values [][]N }

// NewBatch makes room for so many relations of up to so many points. Their rows follow one another, and so can be handed to f as they are.
func (e *Evaluator[N]) NewBatch(count, points int) []*Relation[N] {
	all := &calls[N]{Rows[N](nil, count*points, len(e.Func.Inputs)), Rows[N](nil, count*points, len(e.Func.Outputs))}
	batch, room, weights := make([]*Relation[N], count), make([]Relation[N], count), make([]N, count*points)
	for k := range batch {
		rel, from, to := &room[k], k*points, (k+1)*points
		batch[k], rel.Points, rel.Values, rel.ownWeights, rel.batch = rel, all.points[from:to:to], all.values[from:to:to], weights[from:to:to], all
	}
	return batch
}

// startWith reports whether the first of the calls are those of the relations, in order.
func (c *calls[N]) startWith(rels []*Relation[N]) bool {
	next := 0
	for _, rel := range rels {
		if rel.OfReference > 0 || next >= len(c.points) || &rel.Points[0] != &c.points[next] || &rel.Values[0] != &c.values[next] {
			return false
		}
		next += len(rel.Points)
	}
	return true
}

// callBatch is the calls of one function that some relations need. Its rows are the relations' own.
type callBatch[N number.Number] struct {
	caller function.Caller[N]
	calls[N]
	// room is for those that have to be gathered.
	room calls[N]
}

// gather takes the calls of f, or else those of the reference. There are count of them.
func (b *callBatch[N]) gather(rels []*Relation[N], ofReference bool, count int) {
	if count > 0 && rels[0].batch != nil && rels[0].batch.startWith(rels) {
		b.points, b.values = rels[0].batch.points[:count], rels[0].batch.values[:count]
		return
	}
	points, values := slices.Grow(b.room.points[:0], count)[:count], slices.Grow(b.room.values[:0], count)[:count]
	next := 0
	for _, rel := range rels {
		from, to := 0, pointsOfFunc(rel)
		if ofReference {
			from, to = to, len(rel.Points)
		}
		ownPoints, ownValues := rel.Points[from:to], rel.Values[from:to]
		for i := range ownPoints {
			points[next], values[next] = ownPoints[i], ownValues[i]
			next++
		}
	}
	b.room = calls[N]{points, values}
	b.calls = b.room
}
