#include <gbmod/ideal.hpp>

#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/unwrap.hpp"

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
        if (bottom.is_zero()) {
            throw InputError("division by zero");
        }
        if (detail::total_degree(detail::numerator_of(bottom)) > 0) {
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
    return of_fractions(ring, fractions(), nonzero_).with_inequalities(inequalities_);
}

Ideal Ideal::with_inequalities(std::vector<Inequality> inequalities) const {
    for (Inequality& condition : inequalities) {
        auto& [numerator, denominator] = condition.value;
        if (ring_.characteristic() != 0 || denominator.is_zero()) {
            throw InputError(denominator.is_zero() ? "division by zero"
                                                   : "there are no signs modulo p");
        }
        condition.value = {numerator.in(ring_), denominator.in(ring_)};
    }
    Ideal ideal = *this;
    ideal.inequalities_ = std::move(inequalities);
    return ideal;
}

std::vector<Polynomial> Ideal::poles() const {
    std::vector<Polynomial> list;
    for (const Polynomial& d : denominators_) {
        if (!detail::is_constant(d) && std::ranges::find(list, d) == list.end()) {
            list.push_back(d);
        }
    }
    return list;
}

std::string Inequality::to_string() const {
    return value.to_string() + (strict ? " > 0" : " >= 0");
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
