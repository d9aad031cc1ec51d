// Draws of normal vectors and of Wishart matrices. Both throw NumericalError, before they change
// the result, unless their matrix is positive definite.
#pragma once

#include "core/numeric/matrix_view.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

// Overwrites the matrix by its R of factor_upper().
void factor_or_throw(DenseMatrix& matrix);

// Replaces b by a draw with a density proportional to exp(b'x - x'Qx / 2). Overwrites Q.
void draw_normal(DenseMatrix& precision, double* linear, Random& random);

// The precision matrix that so many rows with this scatter matrix leave. Overwrites that.
void draw_wishart(MatrixView out, double freedom, DenseMatrix& scatter, Random& random);

// The inverse of the covariance matrix of so many rows, with a ridge that matters only where they
// are hardly more than the variables.
DenseMatrix ridge_inverse(ConstView covariance, double rows);

}  // namespace cerise
