// What can be seen of a run of F4 from outside. Polynomials are numbered from the input's on.
#pragma once

#include "modular/f4/maps.hpp"
#include "modular/matrix/step.hpp"

namespace gbmod::detail {

/// A matrix, and what became of it. Each resulting row is a new polynomial.
struct Round {
    Matrix matrix;
    Reduced reduced;
    /// Afterwards.
    std::size_t pool_size;
};

struct Ending {
    /// The polynomials of the result, and those of a minimal basis.
    const std::vector<std::uint32_t>& outputs;
    const std::vector<std::uint32_t>& minimal;
    const OutputMap& map;
};

class F4Observer {
public:
    F4Observer() = default;
    F4Observer(const F4Observer&) = delete;
    F4Observer& operator=(const F4Observer&) = delete;
    virtual ~F4Observer() = default;

    /// As in ReductionOptions.
    [[nodiscard]] virtual bool needs_independent_rows() const = 0;
    virtual void begin(const InputMap& map, std::size_t polynomials) = 0;
    virtual void see(const std::shared_ptr<const Round>& round) = 0;
    virtual void end(const Ending& ending) = 0;
};

}  // namespace gbmod::detail
