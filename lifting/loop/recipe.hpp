// A Method as plain data, so that another process can follow it and a checkpoint can name it.
#pragma once

#include "modular/image/image.hpp"

namespace gbmod::detail {

struct Stage {
    enum class Kind {
        /// F4 in the one ordering.
        basis,
        /// From a reduced basis in the first, graded, ordering to the second.
        hilbert,
        fglm,
        /// From a reduced basis in the ordering, by the form whose weights are the numbers.
        parametrization,
        shape,
        /// The numbers are the last two arguments of quotients_modulo.
        quotients,
        /// The numbers are a Request's `eliminated` and `leads_only`.
        part,
    };

    Kind kind;
    std::vector<Ordering> orderings{};
    std::vector<std::int64_t> numbers{};
};

/// Each stage works on the result of the one before.
using Recipe = std::vector<Stage>;

Method method_of(const Stage& stage);
Method method_of(const Recipe& recipe);

inline Stage f4_stage(const Ordering& ordering) {
    return {Stage::Kind::basis, {ordering}};
}

}  // namespace gbmod::detail
