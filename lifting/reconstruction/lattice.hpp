// A denominator from several fractions at once.
//
// One fraction of h bits over h bits needs a modulus of 2h bits. For k fractions with the same
// denominator, it and their numerators are the one very short vector of a lattice as soon as the
// modulus has h + h / k bits (Bright and Storjohann, "Vector rational number reconstruction").
#pragma once

#include "lifting/reconstruction/reconstruction.hpp"

namespace gbmod::detail {

/// The denominator of the values, whose numerators are expected to be `excess` bits
/// longer. It must beat every other candidate by `margin` bits.
std::optional<mpz_class> common_denominator(const std::vector<mpz_class>& values,
                                            const mpz_class& modulus, std::size_t excess,
                                            std::size_t margin);

/// About the cycles that it takes, for `count` values and a modulus that many bits longer than the
/// excess.
double lattice_work(std::size_t count, std::size_t length);

}  // namespace gbmod::detail
