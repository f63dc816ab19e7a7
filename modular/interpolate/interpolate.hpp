// A result with parameters modulo one prime, from results at many values of those.
//
// The coefficients of a monic polynomial are rational functions with one denominator. They are
// found one parameter after another, as in Zippel's method, so the samples are about as many as the
// longest coefficient has terms, whether that is dense or sparse.
//
//   a sample            the computation is learnt                          sampler.hpp
//   a line per axis,    the degrees, and which polynomials                 line_fit.hpp
//   and a random one    share a denominator
//   for each parameter  lines along it, through a geometric sequence       step.hpp
//   a fresh sample      the result is compared
//
// A replay knows the monomials, and takes only the last two.
#pragma once

#include "modular/interpolate/sampler.hpp"

namespace gbmod::detail {

/// What the method makes of the input over the field of the last `parameters` symbols: polynomials
/// without denominators or content, whose terms tie by grevlex in the parameters. If the input is
/// homogeneous for some weights and the result has the same variables, `keeps_gradings` says that
/// it is so too. Nothing if the method gives nothing, or the prime has too few lucky samples.
std::optional<Image> interpolate(const Image& input, std::size_t parameters,
                                 const SampleMethod& method, bool keeps_gradings, Run& run,
                                 Replay* replay);

}  // namespace gbmod::detail
