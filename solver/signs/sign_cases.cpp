#include "solver/signs/sign_cases.hpp"

#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "solver/signs/region.hpp"

namespace gbmod::detail {
namespace {

/// Found term by term, so in a number field too if the leading coefficient is a rational square.
/// Those few roots are missed that have more terms than their squares.
std::optional<Polynomial> exact_square_root(const Polynomial& f) {
    if (f.is_zero()) {
        return f;
    }
    Term lead = f.term(0);
    lead.coefficient = mpq_class(sqrt(abs(lead.coefficient.get_num()))) /
                       mpz_class(sqrt(lead.coefficient.get_den()));
    std::ranges::for_each(lead.exponents, [](Exponent& power) { power /= 2; });
    Polynomial root = Polynomial::from_terms(f.ring(), {lead});
    Polynomial rest = f - root * root;
    if (const Term square = (root * root).term(0);
        square.coefficient != f.term(0).coefficient || square.exponents != f.term(0).exponents) {
        return std::nullopt;
    }
    for (std::size_t step = 0; step < f.size() && !rest.is_zero(); ++step) {
        Term next = rest.term(0);
        next.coefficient /= 2 * lead.coefficient;
        for (std::size_t v = 0; v < next.exponents.size(); ++v) {
            if (next.exponents[v] < lead.exponents[v]) {
                return std::nullopt;
            }
            next.exponents[v] -= lead.exponents[v];
        }
        const Polynomial term = Polynomial::from_terms(f.ring(), {next});
        rest = rest - term * (2 * root + term);
        root = root + term;
    }
    return rest.is_zero() ? std::optional(root) : std::nullopt;
}

/// The same root with a lower index, of the absolute value of a radicand. Nothing if there is none.
std::optional<UnknownRoot> of_absolute_value(const UnknownRoot& root) {
    const auto top =
        root.index % 2 == 0 ? exact_square_root(root.radicand.numerator) : std::nullopt;
    const auto bottom = top ? exact_square_root(root.radicand.denominator) : std::nullopt;
    if (!bottom) {
        return std::nullopt;
    }
    const UnknownRoot lower{root.name, {*top, *bottom}, root.index / 2};
    return of_absolute_value(lower).value_or(lower);
}

/// Every symbol is a real unknown here. A root comes before those that its radicand can hold.
Ring real_ring(const Ring& given) {
    std::vector<std::string> names = symbols_of(given);
    for (const UnknownRoot& root : parts_of(given).roots) {
        std::erase(names, root.name);
        names.insert(names.begin(), root.name);
    }
    return make_ring({std::move(names)});
}

class CaseSearch {
public:
    CaseSearch(Computation& work, Ring plain, Ring real, std::vector<UnknownRoot> roots)
        : meter_(work.meter()),
          line_(work.silent_monitor()),
          plain_(std::move(plain)),
          real_(std::move(real)),
          roots_(std::move(roots)) {}

    std::vector<Ideal> run(const Polynomials& equations, const std::vector<Inequality>& signs) {
        Region region;
        for (const Polynomial& f : equations) {
            region.require({f.in(real_), SignCondition::zero}, meter_);
        }
        for (const auto& [value, strict] : signs) {
            region.require(sign_of(value, strict), meter_);
        }
        // |g| is at least g and -g, which bounds a sum long before all its signs are chosen.
        for (const UnknownRoot& root : roots_) {
            for (const UnknownRoot& side : {root, negated(root)}) {
                const Polynomial bottom = side.radicand.denominator.in(real_);
                region.require({equation_of(side, real_) * bottom, SignCondition::not_negative},
                               meter_);
            }
        }
        choose(0, region, {plain_, equations});
        return std::move(cases_);
    }

private:
    static UnknownRoot negated(UnknownRoot root) {
        root.radicand.numerator = -root.radicand.numerator;
        return root;
    }

    [[nodiscard]] SignCondition sign_of(const Fraction& f, bool strict) const {
        return {f.numerator.in(real_)*f.denominator.in(real_),
                strict ? SignCondition::positive : SignCondition::not_negative};
    }

    void choose(std::size_t next, const Region& region, const Ideal& chosen) {
        if (region.is_evidently_empty(line_, meter_)) {
            return;
        }
        if (next == roots_.size()) {
            cases_.push_back(chosen);
            return;
        }
        for (const bool is_negative : {true, false}) {
            const UnknownRoot side = is_negative ? negated(roots_[next]) : roots_[next];
            Region part = region;
            part.require({equation_of(side, real_), SignCondition::zero}, meter_);
            part.require(sign_of(side.radicand, is_negative), meter_);
            Polynomials equations = chosen.generators();
            Polynomials nonzero = chosen.nonzero();
            equations.push_back(equation_of(side, plain_));
            if (is_negative) {
                nonzero.push_back(Polynomial::variable(plain_, side.name));
            }
            choose(next + 1, part, {plain_, std::move(equations), std::move(nonzero)});
        }
    }

    Meter meter_;
    RealLine line_;
    Ring plain_;
    Ring real_;
    /// Each is that of the absolute value of its radicand. The inner ones come first.
    std::vector<UnknownRoot> roots_;
    std::vector<Ideal> cases_;
};

}  // namespace

Polynomial equation_of(const UnknownRoot& root, const Ring& ring) {
    const Polynomial power = Polynomial::variable(ring, root.name).pow(root.index);
    return power * root.radicand.denominator.in(ring)-root.radicand.numerator.in(ring);
}

std::optional<std::vector<Ideal>> sign_cases(Computation& work, const Ideal& plain,
                                             const Ring& given,
                                             const std::vector<Inequality>& signs) {
    Polynomials others = plain.generators();
    std::vector<UnknownRoot> roots;
    for (const UnknownRoot& root : parts_of(given).roots) {
        if (std::optional<UnknownRoot> lower = of_absolute_value(root)) {
            roots.push_back(std::move(*lower));
            std::erase(others, equation_of(root, plain.ring()));
        }
    }
    if (roots.empty()) {
        return std::nullopt;
    }
    return CaseSearch(work, plain.ring(), real_ring(given), std::move(roots)).run(others, signs);
}

}  // namespace gbmod::detail
