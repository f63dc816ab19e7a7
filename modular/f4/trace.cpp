#include "modular/f4/trace.hpp"

#include "modular/field/fields.hpp"

namespace gbmod::detail {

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

template bool repeat(const Step&, const NarrowField&, std::int32_t*, Run&);

void Trace::prune(const std::vector<std::uint32_t>& wanted) {
    std::vector<bool> needed(steps.size());
    for (const std::uint32_t step : wanted) {
        needed[step] = true;
    }
    std::vector<std::shared_ptr<const Step>> kept;
    for (std::size_t i = steps.size(); i-- > 0;) {
        if (needed[i]) {
            for (const std::uint32_t earlier : steps[i]->needs) {
                needed[earlier] = true;
            }
            kept.push_back(std::move(steps[i]));
        }
    }
    std::ranges::reverse(kept);
    steps = std::move(kept);
}

std::optional<Image> Trace::replay(const Image& input, Run& run) const {
    return with_field(input.prime, run.kernel, [&](const auto& field) -> std::optional<Image> {
        auto pool = load(field, input);
        for (const std::shared_ptr<const Step>& step : steps) {
            if (!repeat(*step, field, pool.data(), run)) {
                return std::nullopt;
            }
        }
        return result(field, pool);
    });
}

}  // namespace gbmod::detail
