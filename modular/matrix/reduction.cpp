#include "modular/matrix/reduction.hpp"

#include "modular/field/fields.hpp"
#include "modular/matrix/sketch.hpp"

namespace gbmod::detail {
namespace {

/// Appends the nonzero entries of a row to the pattern and the pool.
template <class Element>
void append_row(const Element* row, std::size_t width, Pattern& pattern,
                std::vector<Element>& pool) {
    pattern.record(row, width);
    for (const std::uint32_t j : std::span(pattern.columns).last(pattern.lengths.back())) {
        pool.push_back(row[j]);
    }
}

Reduced described(Step step, std::vector<std::uint32_t> rows,
                  const std::vector<std::uint32_t>& columns, bool guessed) {
    const auto split = columns.begin() + static_cast<std::ptrdiff_t>(step.schedule.pivots());
    return {std::make_shared<const Step>(std::move(step)),
            std::move(rows),
            {columns.begin(), split},
            {split, columns.end()},
            guessed};
}

}  // namespace

template <class Field>
Reduced echelon_form(const Matrix& matrix, const Field& field,
                     std::vector<typename Field::Element>& pool, Run& run, EchelonOptions options) {
    std::vector<std::uint32_t> rows = indices(matrix.rows().size());
    bool guessed = false;
    if (auto chosen =
            options.certain ? std::nullopt : independent_rows(matrix, field, pool.data(), run)) {
        guessed = chosen->size() < std::min(rows.size(), matrix.free_columns());
        rows = std::move(*chosen);
    }
    for (std::vector<std::uint32_t> columns; !rows.empty();) {
        Schedule schedule(matrix, rows, columns);
        const Echelon<Field> echelon = schedule.echelon(field, pool.data(), run);
        if (echelon.rank() == rows.size() || !options.independent) {
            Step step{std::move(schedule), false, static_cast<std::uint32_t>(pool.size()), {}};
            for (const std::uint32_t i : echelon.sorted_rows()) {
                append_row(echelon.matrix()[i], echelon.matrix().columns(), step.pattern, pool);
            }
            return described(std::move(step), std::move(rows), columns, guessed);
        }
        for (std::size_t i = 0; i < echelon.rank(); ++i) {
            rows[i] = rows[echelon.origins()[i]];
        }
        rows.resize(echelon.rank());
    }
    return {nullptr, {}, {}, {}, guessed};
}

template <class Field>
Reduced reduced_tails(const Matrix& matrix, const Field& field,
                      std::vector<typename Field::Element>& pool, Run& run) {
    std::vector<std::uint32_t> rows = indices(matrix.rows().size());
    std::vector<std::uint32_t> columns;
    Step step{Schedule(matrix, rows, columns), true, static_cast<std::uint32_t>(pool.size()), {}};
    Dense<typename Field::Element> tails(0, step.schedule.free_columns());
    step.schedule.append_remainders(field, pool.data(), 0, rows.size(), tails, run);
    for (const std::uint32_t i : rows) {
        pool.push_back(field.one());
        append_row(tails[i], tails.columns(), step.pattern, pool);
    }
    return described(std::move(step), std::move(rows), columns, false);
}

template <class Field>
bool repeat(const Step& step, const Field& field, typename Field::Element* pool, Run& run) {
    using Element = typename Field::Element;
    const std::size_t width = step.schedule.free_columns();
    std::span<const std::uint32_t> columns = step.pattern.columns;
    Element* out = pool + step.first;
    const auto take = [&](const Element* row, std::size_t length) {
        const bool fits = gather(row, width, columns.first(length), out);
        columns = columns.subspan(length);
        out += length;
        return fits;
    };
    if (step.reduces_tails) {
        Dense<Element> tails(0, width);
        step.schedule.append_remainders(field, pool, 0, step.schedule.rows(), tails, run);
        for (std::size_t i = 0; i < tails.rows(); ++i) {
            *out++ = field.one();
            if (!take(tails[i], step.pattern.lengths[i])) {
                return false;
            }
        }
        return true;
    }
    const Echelon<Field> echelon = step.schedule.echelon(field, pool, run);
    if (echelon.rank() != step.pattern.lengths.size()) {
        return false;
    }
    const std::vector<std::uint32_t> rows = echelon.sorted_rows();
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (echelon.pivots()[rows[i]] != columns[0] ||
            !take(echelon.matrix()[rows[i]], step.pattern.lengths[i])) {
            return false;
        }
    }
    return true;
}

template Reduced echelon_form(const Matrix&, const NarrowField&, std::vector<std::int32_t>&, Run&,
                              EchelonOptions);
template Reduced reduced_tails(const Matrix&, const NarrowField&, std::vector<std::int32_t>&, Run&);
template bool repeat(const Step&, const NarrowField&, std::int32_t*, Run&);
template Reduced echelon_form(const Matrix&, const WideField&, std::vector<std::uint64_t>&, Run&,
                              EchelonOptions);
template Reduced reduced_tails(const Matrix&, const WideField&, std::vector<std::uint64_t>&, Run&);
template bool repeat(const Step&, const WideField&, std::uint64_t*, Run&);

}  // namespace gbmod::detail
