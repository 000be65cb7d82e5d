package explain

import (
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

func TestEachOfTheseIsSimplerThanTheNext(t *testing.T) {
	d, err := domain.New(domain.Uniform(-1e3, 1e3), []number.Kind{number.Float64, number.Float64}, nil)
	if err != nil {
		t.Fatal(err)
	}
	space := relation.NewSpace[float64](d, nil, d.Kinds)
	var last complexity
	for i, c := range []struct {
		a, b    []float64
		spacing relation.Spacing
	}{
		{[]float64{0, 0}, []float64{2, 0}, relation.Even},
		{[]float64{0, 0}, []float64{-2, 0}, relation.Even},
		{[]float64{0, 0}, []float64{2.5, 0}, relation.Even},
		{[]float64{0, 0}, []float64{200, 0}, relation.Even},
		{[]float64{0, 0}, []float64{2, 0}, relation.Uneven},
		{[]float64{0, 1}, []float64{2, 1}, relation.Even},
		{[]float64{0, 0}, []float64{2, 2}, relation.Even},
	} {
		var rel relation.Relation[float64]
		space.Line(&rel, c.a, c.b, 1, c.spacing)
		next := complexityOf(space, &rel, []float64{0, 0})
		if i > 0 && (!last.isSimplerThan(next) || next.isSimplerThan(last)) {
			t.Errorf("%+v is not after %+v", next, last)
		}
		last = next
	}
}
