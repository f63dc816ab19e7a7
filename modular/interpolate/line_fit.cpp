#include "modular/interpolate/line_fit.hpp"

#include <array>

#include "modular/field/fields.hpp"

namespace gbmod::detail {
namespace {

/// The work on a line is quadratic, and takes some seconds at this length.
constexpr std::size_t most_samples = 1U << 15U;

/// The search for one denominator.
template <class Field>
class Approximation {
public:
    using Element = typename Field::Element;

    Approximation(const Field& field, const Family& family, Random& random)
        : field_(field), family_(family), weights_(family.size()) {
        std::ranges::generate(weights_, [&] { return field.random(random); });
        pairs_[0].parts[0][1] = pairs_[1].parts[1][1] = field.one();
    }

    [[nodiscard]] bool is_done() const {
        // A value is foretold by chance about once in p.
        return foretold_ >= (field_.prime() >> 24U == 0 ? 3 : 1);
    }
    [[nodiscard]] std::size_t degree() const { return pairs_[0].degree; }

    /// `one` points at the last of the descending powers of a t.
    Element denominator_at(const Element* one) const { return value(pairs_[0], 1, one); }

    void add(const std::vector<std::uint64_t>& reading, const Element* one) {
        Element witness = 0;
        for (std::size_t j = 0; j < family_.size(); ++j) {
            witness = field_.add(witness,
                                 field_.multiply(weights_[j], field_.element(reading[family_[j]])));
        }
        std::array<Element, 2> errors{};
        for (std::size_t k = 0; k < 2; ++k) {
            errors[k] =
                field_.add(value(pairs_[k], 0, one),
                           field_.negative(field_.multiply(witness, value(pairs_[k], 1, one))));
        }
        const std::size_t pivot = errors[0] != 0 ? 0 : 1;
        foretold_ = pivot == 1 && pairs_[0].degree < pairs_[1].degree ? foretold_ + 1 : 0;
        const std::size_t length = round_up(pairs_[pivot].degree + 2, 16);
        for (std::size_t part = 0; part < 2; ++part) {
            std::vector<Element>& own = pairs_[pivot].parts[part];
            std::vector<Element>& other = pairs_[1 - pivot].parts[part];
            own.resize(std::max(own.size(), length + 1));
            if (pivot == 0) {
                other.resize(std::max(other.size(), length + 1));
                const Element ratio = field_.multiply(errors[1], field_.inverse(errors[0]));
                field_.subtract({&other[1], &own[1], 0, shifts.data(), &ratio, 1, length});
            }
            std::vector<Element> product(own.size());
            const std::array weights{field_.negative(field_.one()), one[-1]};
            field_.subtract({&product[1], own.data(), 1, shifts.data(), weights.data(), 2, length});
            own = std::move(product);
        }
        if (++pairs_[pivot].degree > pairs_[1].degree) {
            std::swap(pairs_[0], pairs_[1]);
        }
    }

private:
    static constexpr std::array<std::uint32_t, 2> shifts{0, 1};

    /// N and D, each with a zero before its constant term to shift in.
    struct Pair {
        std::array<std::vector<Element>, 2> parts{std::vector<Element>(2), std::vector<Element>(2)};
        std::size_t degree = 0;
    };

    Element value(const Pair& pair, std::size_t part, const Element* one) const {
        return field_.convolve(&pair.parts[part][1], one, pair.degree + 1);
    }

    const Field& field_;
    const Family& family_;
    std::vector<Element> weights_;
    /// The one of lower degree first.
    std::array<Pair, 2> pairs_;
    int foretold_ = 0;
};

/// t^degree, ..., t, 1.
template <class Field, class Element>
std::vector<Element> descending_powers(const Field& field, Element t, std::size_t degree) {
    std::vector<Element> powers(degree + 1, field.one());
    for (std::size_t k = degree; k-- > 0;) {
        powers[k] = field.multiply(powers[k + 1], t);
    }
    return powers;
}

}  // namespace

template <class Field>
std::optional<LineFit<Field>> LineFit<Field>::of(const Field& field, Sampler& sampler,
                                                 const Line& line,
                                                 std::span<const Family> families) {
    Run& run = sampler.run();
    std::vector<Approximation<Field>> searches;
    for (const Family& family : families) {
        searches.emplace_back(field, family, run.random);
    }
    std::vector<std::pair<Element, std::vector<std::uint64_t>>> readings;
    for (std::uint64_t t = 0; !std::ranges::all_of(searches, &Approximation<Field>::is_done);) {
        std::vector<ParameterValues> samples(1 + t / 16);
        if (t + samples.size() > std::min(most_samples, field.prime()) ||
            t > 2 * readings.size() + 3) {
            return std::nullopt;
        }
        for (std::size_t k = 0; k < samples.size(); ++k) {
            samples[k] = line.at(t + k, field.prime());
        }
        for (Reading& reading : sampler.at(samples)) {
            const Element node = field.element(t++);
            if (!reading) {
                continue;
            }
            const auto powers = descending_powers(field, node, readings.size() + 1);
            for (Approximation<Field>& search : searches) {
                if (!search.is_done()) {
                    run.meter.charge(1000 + 10 * readings.size());
                    search.add(*reading, &powers.back());
                }
            }
            readings.emplace_back(node, std::move(*reading));
        }
    }

    std::size_t degree = 0;
    for (const Approximation<Field>& search : searches) {
        degree = std::max(degree, search.degree());
    }
    std::vector<Element> scales;
    for (const auto origin = descending_powers(field, Element{}, degree);
         const Approximation<Field>& search : searches) {
        const Element value = search.denominator_at(&origin.back());
        if (value == 0) {
            return std::nullopt;
        }
        scales.push_back(field.inverse(value));
    }
    LineFit fit(field, readings[0].second.size());
    fit.rows_.resize(degree + 1);
    for (std::uint32_t i = 0; i <= degree; ++i) {
        run.meter.charge((10 + i / 5) * fit.rows_.padded() + (20 + 2 * families.size()) * degree);
        const auto& [node, reading] = readings[i];
        const auto powers = descending_powers(field, node, degree);
        Element* const row = fit.rows_[i];
        for (std::size_t k = 0; k < families.size(); ++k) {
            const Element scale =
                field.multiply(scales[k], searches[k].denominator_at(&powers.back()));
            for (const std::uint32_t j : families[k]) {
                row[j] = field.multiply(scale, field.element(reading[j]));
            }
        }
        const Element inverse = field.inverse(fit.subtract_values(node, row));
        std::transform(row, row + fit.rows_.columns(), row,
                       [&](Element c) { return field.multiply(c, inverse); });
        fit.nodes_.push_back(node);
    }
    return fit;
}

template <class Field>
typename Field::Element LineFit<Field>::subtract_values(Element t, Element* row) const {
    std::vector<Element> products{field_->one()};
    for (const Element node : nodes_) {
        products.push_back(
            field_->multiply(products.back(), field_->add(t, field_->negative(node))));
    }
    field_->subtract({row, rows_[0], rows_.stride(), indices(nodes_.size()).data(), products.data(),
                      nodes_.size(), rows_.padded()});
    return products.back();
}

template <class Field>
std::uint32_t LineFit<Field>::degree(std::uint32_t column) const {
    auto last = static_cast<std::uint32_t>(nodes_.size() - 1);
    while (last > 0 && rows_[last][column] == 0) {
        --last;
    }
    return last;
}

template <class Field>
std::vector<typename Field::Element> LineFit<Field>::coefficients(std::uint32_t column) const {
    std::vector<Element> list(degree(column) + 1);
    for (std::size_t i = 0; i < list.size(); ++i) {
        list[i] = rows_[i][column];
    }
    return list;
}

template <class Field>
std::vector<std::uint64_t> LineFit<Field>::residues_at(std::uint64_t t) const {
    std::vector<Element> row(rows_.padded());
    subtract_values(field_->element(t), row.data());
    std::vector<std::uint64_t> residues(rows_.columns());
    std::ranges::transform(std::span(row).first(residues.size()), residues.begin(),
                           [&](Element c) { return field_->residue(field_->negative(c)); });
    return residues;
}

#define GBMOD_INSTANTIATE(Field) template class LineFit<Field>;
GBMOD_FIELDS(GBMOD_INSTANTIATE)
#undef GBMOD_INSTANTIATE

}  // namespace gbmod::detail
