#include "modular/convert/quotient.hpp"

#include "lib/monomial/hilbert.hpp"
#include "modular/field/fields.hpp"

namespace gbmod::detail {

Quotient::Quotient(const Layout& basis, Ordering ordering, const MonomialList& factor)
    : ordering_(std::move(ordering)),
      supports_(ordering_.variables()),
      one_(static_cast<std::uint32_t>(basis.size())),
      leads_(ordering_.variables()),
      staircase_(ordering_.variables()) {
    for (const MonomialList& monomials : basis) {
        supports_.add(monomials);
    }
    leads_ = supports_.reducers(indices(basis.size()));
    MonomialList one(ordering_.variables());
    one.push_back({});
    supports_.add(one);
    supports_.add(factor);
    const MonomialList standard = standard_monomials(leads_.monomials());
    for (std::size_t i = 0; i < standard.size(); ++i) {
        staircase_.insert(standard[i]);
    }
}

MonomialList Quotient::shifted(std::size_t variable) const {
    MonomialList monomials = staircase();
    for (std::size_t i = 0; i < monomials.size(); ++i) {
        ++monomials.edit(i)[variable];
    }
    return monomials;
}

NormalForms::NormalForms(const Quotient& quotient, const MonomialList& monomials, Meter& meter,
                         bool times_factor)
    : dimension_(quotient.dimension()) {
    const Supports& supports = quotient.supports_;
    const auto position = [&](Exponents m) { return quotient.position(m).value_or(Matrix::none); };
    Matrix matrix(supports, quotient.ordering_, meter);
    std::uint32_t rows = 0;
    for (std::size_t i = 0; i < monomials.size(); ++i) {
        if (times_factor) {
            std::vector<Exponent> lead(monomials.width());
            std::ranges::transform(monomials[i], supports.lead(quotient.one_ + 1), lead.begin(),
                                   std::plus<>());
            matrix.add_row(lead, quotient.one_ + 1);
            places_.push_back({false, rows});
            scheduled_rows_.push_back(rows++);
            continue;
        }
        const std::optional<std::uint32_t> divisor = quotient.leads_.find(monomials[i]);
        places_.push_back({!divisor, divisor ? rows : position(monomials[i])});
        if (divisor && std::ranges::equal(supports.lead(*divisor), monomials[i])) {
            Tail& tail = tails_.emplace_back(Tail{rows++, supports.start(*divisor) + 1, {}});
            for (const Monomial m : supports[*divisor].subspan(1)) {
                tail.positions.push_back(position(supports.table()[m]));
            }
        } else if (divisor) {
            matrix.add_row(monomials[i], quotient.one_);
            scheduled_rows_.push_back(rows++);
        }
    }
    if (!scheduled_rows_.empty()) {
        matrix.complete(quotient.leads_);
        std::vector<std::uint32_t> columns;
        const Schedule& schedule =
            schedule_.emplace(matrix, indices(scheduled_rows_.size()), columns);
        for (const std::uint32_t column : std::span(columns).subspan(schedule.pivots())) {
            positions_.push_back(position(matrix.monomial(column)));
        }
    }
}

template <class Field>
Dense<typename Field::Element> NormalForms::rows(const Field& field,
                                                 const typename Field::Element* pool,
                                                 Run& run) const {
    using Element = typename Field::Element;
    Dense<Element> result(tails_.size() + scheduled_rows_.size(), dimension_);
    for (const Tail& tail : tails_) {
        for (std::size_t k = 0; k < tail.positions.size(); ++k) {
            result[tail.row][tail.positions[k]] = field.negative(pool[tail.first + k]);
        }
    }
    if (schedule_) {
        Dense<Element> remainders(0, positions_.size());
        schedule_->append_remainders(field, pool, 0, scheduled_rows_.size(), remainders, run);
        for (std::size_t i = 0; i < scheduled_rows_.size(); ++i) {
            for (std::size_t j = 0; j < positions_.size(); ++j) {
                result[scheduled_rows_[i]][positions_[j]] = remainders[i][j];
            }
        }
    }
    return result;
}

#define GBMOD_INSTANTIATE(Field)                                                                \
    template Dense<Field::Element> NormalForms::rows(const Field&, const Field::Element*, Run&) \
        const;
GBMOD_FIELDS(GBMOD_INSTANTIATE)
#undef GBMOD_INSTANTIATE

}  // namespace gbmod::detail
