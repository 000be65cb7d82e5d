package fit

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
)

// worstCondition is where half of the digits are lost: the points then do not fix the polynomial.
const worstCondition = 1e8

// leastSquares solves for each column of the values, and reports false if the design is ill conditioned.
//
// It factorises the transpose as LQ, which is QR with each reflector along a row, and so suits gonum's storage. mat.QR
// would also form all of Q, which takes far longer than all the rest.
func leastSquares(design, values *mat.Dense) (solution, residuals *mat.Dense, ok bool) {
	_, unknowns := design.Dims()
	_, outputs := values.Dims()
	factors, rotated := mat.DenseCopyOf(design.T()).RawMatrix(), mat.DenseCopyOf(values)
	reflectors := make([]float64, unknowns)
	withWork(func(work []float64, size int) { lapack64.Gelqf(factors, reflectors, work, size) })
	lower := blas64.Triangular{Uplo: blas.Lower, Diag: blas.NonUnit, N: unknowns, Stride: factors.Stride, Data: factors.Data}
	if !(lapack64.Trcon(lapack.MaxColumnSum, lower, make([]float64, 3*unknowns), make([]int, unknowns))*worstCondition >= 1) {
		return nil, nil, false
	}
	withWork(func(work []float64, size int) {
		lapack64.Ormlq(blas.Left, blas.NoTrans, factors, reflectors, rotated.RawMatrix(), work, size)
	})
	solution, residuals = rotated.Slice(0, unknowns, 0, outputs).(*mat.Dense), new(mat.Dense)
	ok = lapack64.Trtrs(blas.Trans, lower, solution.RawMatrix())
	residuals.Mul(design, solution)
	residuals.Sub(residuals, values)
	return solution, residuals, ok
}

// withWork calls a LAPACK routine to ask how much room it wants, and again with that.
func withWork(routine func(work []float64, size int)) {
	wanted := []float64{0}
	routine(wanted, -1)
	routine(make([]float64, int(wanted[0])), int(wanted[0]))
}
