// A whole run of F4 at a second prime, on the matrices of the first.
//
// Which pairs are selected and which matrices are built depends on the monomials alone. So as long
// as the second prime gives the same polynomials at each step, they are its own matrices too.
// Unlike a replay, it shows for itself that every other row reduces to zero. At the first
// difference it gives up.
#pragma once

#include "modular/f4/trace.hpp"
#include "modular/field/fields.hpp"

namespace gbmod::detail {

class Shadow {
public:
    /// The prime must suit NarrowField. `trace` says where the input goes.
    Shadow(const Image& input, const Trace& trace, Run& run);

    /// `step` is null if no row is left. `columns` is as from its Schedule.
    void follow(const Matrix& matrix, const Step* step, std::span<const std::uint32_t> columns,
                std::size_t pool_size);
    [[nodiscard]] std::optional<Image> result(const Trace& trace) const;

private:
    NarrowField field_;
    std::vector<NarrowField::Element> pool_;
    Meter meter_;
    Run run_;
    bool agrees_ = true;
};

}  // namespace gbmod::detail
