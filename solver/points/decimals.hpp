// Coordinates in decimal fractions.
#pragma once

#include <gbmod/solve.hpp>

#include "lib/numeric/balls.hpp"

namespace gbmod::detail {

/// The bits that hold this many decimal digits.
inline slong bits_for(unsigned digits) {
    return static_cast<slong>(digits) * 10 / 3 + 8;
}

/// To `digits` decimals, and more for each zero after the point. Nothing if the ball is too wide
/// for that, or holds zero.
std::optional<Coordinate> enclosure(const Ball& value, unsigned digits);
Coordinate exact_coordinate(const mpq_class& value, unsigned digits);
/// To just `digits` decimals, and without an exact value.
Coordinate approximation(const Coordinate& c, unsigned digits);

/// A decimal fraction, with zeros appended down to the place of `unit` if that is not 0.
std::string decimal_text(const mpq_class& value, const mpq_class& unit);

}  // namespace gbmod::detail
