// What F4 did at one prime, in a form that repeats it at another with no monomial work
// (after Traverso, "Gröbner trace algorithms").
#pragma once

#include "modular/f4/schedule.hpp"
#include "modular/image/image.hpp"

namespace gbmod::detail {

/// Where the nonzero entries of a step's resulting rows lie.
struct Pattern {
    std::vector<std::uint32_t> lengths;
    std::vector<std::uint32_t> columns;

    template <class Element>
    void record(const Element* row, std::size_t width) {
        const std::size_t before = columns.size();
        for (std::uint32_t j = 0; j < width; ++j) {
            if (row[j] != 0) {
                columns.push_back(j);
            }
        }
        lengths.push_back(static_cast<std::uint32_t>(columns.size() - before));
    }
};

/// Copies the entries of `row` in `columns` to `out`. False if another entry is nonzero.
template <class Element>
bool gather(const Element* row, std::size_t width, std::span<const std::uint32_t> columns,
            Element* out) {
    std::ranges::transform(columns, out, [&](std::uint32_t j) { return row[j]; });
    const auto zeros = [](const Element* values, std::size_t count) {
        std::uint32_t found = 0;
        for (std::size_t i = 0; i < count; ++i) {
            found += values[i] == 0 ? 1 : 0;
        }
        return found;
    };
    return width - zeros(row, width) == columns.size() - zeros(out, columns.size());
}

struct Step {
    Schedule schedule;
    /// If set, each row is a tail, and its result is 1 followed by its remainder. Otherwise the
    /// results are the rows of the echelon form, by ascending pivot.
    bool reduces_tails;
    /// Where the results go in the pool.
    std::uint32_t first;
    Pattern pattern;
    /// The earlier steps whose results it reads.
    std::vector<std::uint32_t> needs;
};

/// Puts the step's results into the pool. False if they do not fit its pattern.
template <class Field>
bool repeat(const Step& step, const Field& field, typename Field::Element* pool, Run& run);

struct Trace {
    /// For each place at the start of the pool, which of the input's residues goes there.
    std::vector<std::uint32_t> input_places;
    std::size_t pool_size = 0;
    std::vector<std::shared_ptr<const Step>> steps;
    /// Where each polynomial of the result begins in the pool.
    std::vector<std::uint32_t> outputs;
    std::shared_ptr<const Layout> layout;

    /// Drops the steps that the results of those in `wanted` do not depend on.
    void prune(const std::vector<std::uint32_t>& wanted);

    template <class Field>
    [[nodiscard]] std::vector<typename Field::Element> load(const Field& field,
                                                            const Image& input) const {
        std::vector<typename Field::Element> pool(std::max(pool_size, input_places.size()));
        std::ranges::transform(input_places, pool.begin(),
                               [&](std::uint32_t i) { return field.element(input.residues[i]); });
        return pool;
    }

    template <class Field>
    [[nodiscard]] Image result(const Field& field,
                               const std::vector<typename Field::Element>& pool) const {
        Image image{field.prime(), layout, {}};
        image.residues.resize(count_terms(*layout));
        auto out = image.residues.begin();
        for (std::size_t i = 0; i < outputs.size(); ++i) {
            out = std::ranges::transform(std::span(pool).subspan(outputs[i], (*layout)[i].size()),
                                         out, [&](auto a) { return field.residue(a); })
                      .out;
        }
        return image;
    }

    [[nodiscard]] std::optional<Image> replay(const Image& input, Run& run) const;
};

}  // namespace gbmod::detail
