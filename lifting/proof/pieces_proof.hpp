#pragma once

#include "lib/polynomial/integer_parametrization.hpp"
#include "lifting/proof/basis_proof.hpp"

namespace gbmod::detail {

/// Points, and the weights of a linear form that is to have the value t at each.
struct FormedPoints {
    std::vector<std::int64_t> form;
    IntegerParametrization points;
};

/// Whether they are as many distinct zeros of the generators as the eliminant's degree. That must
/// be primitive, and the denominator a multiple of its derivative with no lower degree than the
/// numerators. `listed` must determine the points: a checkpoint knows them by it.
bool are_distinct_zeros(Context& context, const System& generators, const FormedPoints& candidate,
                        const System& listed);

/// `known` is the proved basis of the generators. The pieces share no point, and together they have
/// as many distinct zeros as it has standard monomials.
Argument prove_pieces(Context& context, const System& generators, const System& known,
                      const std::vector<FormedPoints>& pieces);

}  // namespace gbmod::detail
