// Parameters that need not be interpolated.
//
// If the input is homogeneous for some weights of the variables and parameters, so is the result. A
// parameter of nonzero weight can then be set to 1, and its exponents follow from the others.
#pragma once

#include "modular/f4/grading.hpp"

namespace gbmod::detail {

class Scaling {
public:
    /// Takes as many of `candidates` as it can, the earlier ones first. They are positions in the
    /// input's monomials.
    Scaling(const Layout& input, std::span<const std::size_t> candidates);

    [[nodiscard]] bool fixes(std::size_t symbol) const;
    /// Gives the fixed parameters their exponents in one polynomial of the result, whose monomials
    /// must be as wide as the input's. False if none fit.
    bool restore(MonomialList& monomials) const;

private:
    /// Each with a grading in which it has the weight 1, and the other fixed ones 0.
    std::vector<std::pair<std::size_t, Grading>> fixed_;
};

}  // namespace gbmod::detail
