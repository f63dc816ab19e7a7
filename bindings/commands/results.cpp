#include "results.hpp"

#include <algorithm>

namespace gbmod::commands {
namespace {

std::vector<std::string> names_in(const std::string& text) {
    return parse_ideal("variables: " + text, {.source = "--symmetric"}).ring().variables();
}

/// Halves, quarters and eighths are more likely to be meant exactly.
bool looks_rounded(const Term& term) {
    mpz_class rest = term.coefficient.get_den();
    const auto remove = [&](const mpz_class& prime) {
        return mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), prime.get_mpz_t());
    };
    const bool fine = remove(2) > 3;
    return (remove(5) > 0 || fine) && rest == 1;
}

}  // namespace

Polynomial leading_coefficient(const Polynomial& f) {
    const auto n = static_cast<std::ptrdiff_t>(f.ring().variables().size());
    const Term lead = f.term(0);
    std::vector<Term> terms = f.terms();
    std::erase_if(terms, [&](const Term& term) {
        return !std::equal(term.exponents.begin(), term.exponents.begin() + n,
                           lead.exponents.begin());
    });
    for (Term& term : terms) {
        std::fill_n(term.exponents.begin(), n, 0);
    }
    return Polynomial::from_terms(f.ring(), terms);
}

std::vector<Fraction> cofactor_fractions(const Cofactors& cofactors, const Polynomial& divisor) {
    std::vector<Fraction> fractions;
    for (const Polynomial& multiplier : cofactors.multipliers) {
        const Polynomial denominator = cofactors.denominator * divisor;
        const bool number =
            denominator.size() == 1 &&
            denominator == Polynomial(denominator.ring(), denominator.term(0).coefficient);
        fractions.push_back(number ? Fraction{multiplier / denominator.term(0).coefficient,
                                              Polynomial(denominator.ring(), 1)}
                                   : Fraction{multiplier, denominator});
    }
    return fractions;
}

Fraction as_operand(const Fraction& f) {
    if (!Ideal::of_fractions(f.numerator.ring(), {f}).poles().empty()) {
        throw InputError("a variable stands in the denominator of " + f.to_string() +
                         "; multiply it out");
    }
    return f;
}

// The quotient is the normal form of a new variable u, modulo the equation that makes it that.
Fraction divided(const Fraction& f, const Polynomial& divisor) {
    const Ring& ring = f.numerator.ring();
    if (divisor == Polynomial(divisor.ring(), 1)) {
        return f;
    }
    std::vector<std::string> names{"u"};
    for (const auto* const taken : {&ring.variables(), &ring.algebraic(), &ring.parameters()}) {
        for (const std::string& name : *taken) {
            names[0].resize(std::max(names[0].size(), name.size() + 1), '_');
        }
    }
    names.insert(names.end(), ring.variables().begin(), ring.variables().end());
    const Ring wider = ring.with_variables(names, Order::lex());
    const Polynomial u = Polynomial::variable(wider, names[0]);
    const Ideal equation(wider,
                         {u * f.denominator.in(wider)*divisor.in(wider)-f.numerator.in(wider)});
    const Fraction form = normal_forms(RationalEngine().basis(equation), {u})[0];
    return {form.numerator.in(ring), form.denominator.in(ring)};
}

std::string note_on_rounding(const Ideal& unsolvable) {
    const bool rounded = std::ranges::any_of(unsolvable.generators(), [](const Polynomial& f) {
        return std::ranges::any_of(f.terms(), looks_rounded);
    });
    return rounded
               ? "decimals are taken as exact. If they are rounded or measured, that can be why "
                 "there is no solution: leave out any equation that the others should imply"
               : "";
}

std::string note_on_weights(const Ring& ring) {
    return ring.order().to_string().find("weighted") == std::string::npos
               ? ""
               : "the degree and the Hilbert series are for the total degree, and not for the "
                 "weights of the order";
}

Ideal by_resultants(const Ideal& ideal, std::vector<std::string> gone) {
    const Ring& ring = ideal.ring();
    std::vector<std::string> kept = ring.variables();
    const bool whole = gone.empty();
    if (whole && !kept.empty()) {
        gone.assign(kept.begin(), kept.end() - 1);
    } else {
        std::erase_if(kept,
                      [&](const std::string& name) { return std::ranges::count(gone, name); });
    }
    const std::vector<Ideal> sets = reduced_system(ideal, gone);
    std::vector<Polynomial> list;
    for (auto set = sets.rbegin(); set != (whole ? sets.rend() : sets.rbegin() + 1); ++set) {
        for (const Polynomial& f : set->generators()) {
            if (!f.is_zero() && std::ranges::count(list, f) == 0) {
                list.push_back(f);
            }
        }
    }
    const bool graded = !whole && ring.order() != Order::lex();
    const Ring smaller = ring.with_variables(kept, graded ? Order::grevlex() : Order::lex());
    return {smaller, list};
}

std::vector<Permutation> symmetries_from(const std::string& text, const Ideal& ideal) {
    if (text == "*") {
        std::vector<Permutation> found = evident_symmetries(ideal);
        if (found.empty()) {
            throw InputError(
                "no exchange, rotation or reversal of the variables permutes the equations; name "
                "the symmetry, as in --symmetric='(x,y)(z,w)'");
        }
        return found;
    }
    std::vector<Permutation> list;
    if (!text.starts_with('(')) {
        const std::vector<std::string> names = names_in(text);
        for (std::size_t j = 1; j < names.size(); ++j) {
            for (std::size_t i = 0; i < j; ++i) {
                list.push_back({{names[i], names[j]}});
            }
        }
        return list;
    }
    if (!text.ends_with(')')) {
        throw InputError("a cycle of --symmetric is not closed");
    }
    list.emplace_back();
    for (std::size_t start = 1; start < text.size();) {
        const std::size_t end = std::min(text.find(")(", start), text.size() - 1);
        list[0].push_back(names_in(text.substr(start, end - start)));
        start = end + 2;
    }
    return list;
}

}  // namespace gbmod::commands
