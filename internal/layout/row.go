package layout

import (
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// row is a place in a run of numbers of either arithmetic, which spares the entries from being generic. One of its
// slices is nil. A type that holds anything but floats is given a float row only as a result that will be dropped.
type row struct {
	floats []float64
	exact  []number.Exact
	next   int
}

func rowOf[N number.Number](x []N) (r row) {
	switch x := any(x).(type) {
	case []float64:
		r.floats = x
	case []number.Exact:
		r.exact = x
	}
	return r
}

func (r *row) takeFloat() float64 {
	if r.exact != nil {
		return r.takeExact().Float()
	}
	r.next++
	return r.floats[r.next-1]
}

func (r *row) putFloat(v float64) {
	if r.exact != nil {
		r.putExact(number.FromFloat(v))
		return
	}
	r.floats[r.next] = v
	r.next++
}

func (r *row) takeExact() number.Exact {
	r.next++
	return r.exact[r.next-1]
}

func (r *row) putExact(v number.Exact) {
	if r.exact == nil {
		r.putFloat(v.Float())
		return
	}
	r.exact[r.next] = v
	r.next++
}

// takeFloats fills all of v.
func takeFloats[F float32 | float64](r *row, v []F) {
	if r.exact != nil {
		for i := range v {
			v[i] = F(r.takeFloat())
		}
		return
	}
	for i, value := range r.floats[r.next:][:len(v)] {
		v[i] = F(value)
	}
	r.next += len(v)
}

func putFloats[F float32 | float64](r *row, v []F) {
	if r.exact != nil {
		for _, value := range v {
			r.putFloat(float64(value))
		}
		return
	}
	own := r.floats[r.next:][:len(v)]
	for i, value := range v {
		own[i] = float64(value)
	}
	r.next += len(v)
}
