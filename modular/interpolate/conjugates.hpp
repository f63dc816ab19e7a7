// Embeddings as samples. At a prime where a number field splits, each of its embeddings into F_p
// makes an ordinary system, and one trace replays at all of them. A coefficient of the result is
// the element of the field that has those values.
//
// The input's last symbols are the field's generators, and its last polynomials their definitions,
// the earliest first.
#pragma once

#include "modular/interpolate/sampler.hpp"

namespace gbmod::detail {

/// The values of the generators in each embedding. None unless they are as many as the degree.
std::vector<ParameterValues> embeddings(const Image& input, std::size_t generators);

/// The method's result over the field, without the definitions. Nothing at an unlucky prime, or one
/// where the field does not split.
std::optional<Image> over_conjugates(const Image& input, std::size_t generators,
                                     const SampleMethod& method, Run& run, Replay* replay);

}  // namespace gbmod::detail
