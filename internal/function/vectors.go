package function

import "github.com/lowdeg/go-lowdeg/internal/layout"

// The vectors, quaternions and small matrices of any package are laid out as one of a few plain types are. A function of
// them is called as the same function of those.

type (
	fields2 struct{ A, B float64 }
	fields3 struct{ A, B, C float64 }
	fields4 struct{ A, B, C, D float64 }
	fields6 struct{ A, B, C, D, E, F float64 }
)

func directVectors(f *Func) singleCall[float64] {
	return firstCall(f, vectorCall[float64], vectorCall[complex128], vectorCall[fields2], vectorCall[fields3], vectorCall[fields4], vectorCall[fields6],
		vectorCall[[2]float64], vectorCall[[3]float64], vectorCall[[4]float64], vectorCall[[6]float64], vectorCall[[9]float64], vectorCall[[16]float64],
		matrixCall[[4]float64, [2]float64], matrixCall[[9]float64, [3]float64], matrixCall[[16]float64, [4]float64],
		matrixCall[fields4, fields2], matrixCall[fields6, fields2], matrixCall[[6]float64, fields2],
		matrixCall[fields4, fields3], matrixCall[fields6, fields3], matrixCall[[9]float64, fields3], matrixCall[[16]float64, fields3])
}

// matrixCall takes a vector that is worked out from something larger, such as a matrix, a quaternion, a box or a triangle, or is transformed by it.
func matrixCall[M, V any](f *Func) singleCall[float64] {
	return firstCall(f, unaryCall[M, V], binaryCall[M, V, V])
}

// vectorCall takes the signatures of a norm, a dot or a cross product, a scaling, an interpolation and their like.
func vectorCall[V any](f *Func) singleCall[float64] {
	return firstCall(f, unaryCall[V, V], unaryCall[V, float64], unaryCall[float64, V],
		binaryCall[V, V, V], binaryCall[V, V, float64], binaryCall[V, float64, V], binaryCall[float64, V, V],
		ternaryCall[V, V, V, V], ternaryCall[V, V, V, float64], ternaryCall[V, V, float64, V])
}

func unaryCall[A, R any](f *Func) singleCall[float64] {
	g, ok := layout.Recast[func(A) R](f.value)
	if !ok {
		return nil
	}
	return func(x, y []float64) error { *layout.View[R](y) = g(*layout.View[A](x)); return nil }
}

func binaryCall[A, B, R any](f *Func) singleCall[float64] {
	g, ok := layout.Recast[func(A, B) R](f.value)
	if !ok {
		return nil
	}
	b := f.args[0].Size
	return func(x, y []float64) error {
		*layout.View[R](y) = g(*layout.View[A](x), *layout.View[B](x[b:]))
		return nil
	}
}

func ternaryCall[A, B, C, R any](f *Func) singleCall[float64] {
	g, ok := layout.Recast[func(A, B, C) R](f.value)
	if !ok {
		return nil
	}
	b, c := f.args[:1].Size(), f.args[:2].Size()
	return func(x, y []float64) error {
		*layout.View[R](y) = g(*layout.View[A](x), *layout.View[B](x[b:]), *layout.View[C](x[c:]))
		return nil
	}
}
