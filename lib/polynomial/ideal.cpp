#include <gbmod/ideal.hpp>

#include "lib/polynomial/factors.hpp"

namespace gbmod {

Ideal::Ideal(Ring ring, std::vector<Polynomial> generators, std::vector<Polynomial> nonzero)
    : ring_(std::move(ring)), generators_(std::move(generators)), nonzero_(std::move(nonzero)) {
    for (auto* list : {&generators_, &nonzero_}) {
        for (Polynomial& f : *list) {
            f = f.in(ring_);
        }
    }
}

Ideal Ideal::of_fractions(const Ring& ring, const std::vector<Fraction>& list,
                          std::vector<Polynomial> nonzero) {
    Ideal ideal(ring, {}, std::move(nonzero));
    const Polynomial one(ring, 1);
    for (const auto& [numerator, denominator] : list) {
        const Polynomial top = numerator.in(ring);
        const Polynomial bottom = denominator.in(ring);
        if (bottom.is_zero() || !detail::is_constant(bottom)) {
            throw InputError(bottom.is_zero() ? "division by zero" : "division by a variable");
        }
        if (detail::has_parameters(bottom)) {
            ideal.denominators_.resize(list.size(), one);
            ideal.denominators_[ideal.generators_.size()] = bottom;
            ideal.generators_.push_back(top);
        } else {
            ideal.generators_.push_back(bottom == one ? top : top / bottom.term(0).coefficient);
        }
    }
    return ideal;
}

Ideal Ideal::in(const Ring& ring) const {
    return of_fractions(ring, fractions(), nonzero_);
}

std::vector<Fraction> Ideal::fractions() const {
    const Polynomial one(ring_, 1);
    std::vector<Fraction> list;
    list.reserve(generators_.size());
    for (const Polynomial& f : generators_) {
        list.push_back({f, denominators_.empty() ? one : denominators_[list.size()]});
    }
    return list;
}

}  // namespace gbmod
