// Auzinger and Stetter, "An elimination algorithm for the computation of all zeros of a system of
// multivariate polynomial equations": the values of the standard monomials at a solution are a
// common eigenvector of the multiplication matrices, and its coordinates are the eigenvalues.
#pragma once

#include <gbmod/solve.hpp>

#include "solver/computation/computation.hpp"

namespace gbmod::detail {

/// Approximations to the distinct solutions. Throws InputError unless the system is finite and over
/// Q.
std::vector<Point> eigen_points(Computation& work, const Ideal& ideal, unsigned digits);

}  // namespace gbmod::detail
