// What can be seen of a run of F4 from outside. Polynomials are numbered from the input's on.
#pragma once

#include "modular/image/image.hpp"
#include "modular/matrix/reduction.hpp"

namespace gbmod::detail {

/// For each place at the start of the pool, which of the input's residues goes there.
struct InputMap {
    std::vector<std::uint32_t> places;

    template <class Field>
    [[nodiscard]] std::vector<typename Field::Element> load(const Field& field, const Image& input,
                                                            std::size_t pool_size = 0) const {
        std::vector<typename Field::Element> pool(std::max(pool_size, places.size()));
        std::ranges::transform(places, pool.begin(),
                               [&](std::uint32_t i) { return field.element(input.residues[i]); });
        return pool;
    }
};

/// Where each polynomial of the result begins in the pool.
struct OutputMap {
    std::vector<std::uint32_t> starts;
    std::shared_ptr<const Layout> layout;

    template <class Field>
    [[nodiscard]] Image gather(const Field& field,
                               const std::vector<typename Field::Element>& pool) const {
        Image image{field.prime(), layout, std::vector<std::uint64_t>(count_terms(*layout))};
        auto out = image.residues.begin();
        for (std::size_t i = 0; i < starts.size(); ++i) {
            out = std::ranges::transform(std::span(pool).subspan(starts[i], (*layout)[i].size()),
                                         out, [&](auto a) { return field.residue(a); })
                      .out;
        }
        return image;
    }
};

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
