#include "solver/ideals/ideals.hpp"

#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

constexpr std::uint64_t longest_dense_series = 1'000'000;

MonomialList graded_leads(Computation& work, const Ideal& ideal, bool stop_when_finite) {
    return leading_monomials(work.basis(
        extended(ideal, ideal.ring().with_order(Order::grevlex())),
        {.part = {.leads_only = true}, .truncation = {.stop_when_finite = stop_when_finite}}));
}

HilbertNumerator series_of(const MonomialList& leads) {
    return hilbert_numerator(leads, std::vector<Exponent>(leads.width(), 1));
}

/// Divided by 1 - t, which must be exact.
HilbertNumerator partial_sums(const HilbertNumerator& numerator) {
    HilbertNumerator sums;
    mpz_class sum = 0;
    for (std::uint64_t exponent = 0; exponent < numerator.rbegin()->first; ++exponent) {
        const auto term = numerator.find(exponent);
        if ((sum += term == numerator.end() ? 0 : term->second) != 0) {
            sums.emplace_hint(sums.end(), exponent, sum);
        }
    }
    return sums;
}

/// The coefficient of t^s in t^e / (1 - t)^k is the binomial (s - e + k - 1, k - 1) for large s.
Polynomial eventual_coefficient(const HilbertNumerator& numerator, std::size_t poles,
                                const Ring& line) {
    const Polynomial s = Polynomial::variable(line, line.variables()[0]);
    Polynomial sum(line);
    for (const auto& [exponent, coefficient] : poles == 0 ? HilbertNumerator() : numerator) {
        Polynomial term(line, coefficient);
        for (std::size_t i = 1; i < poles; ++i) {
            term = term * (s - exponent + i) / i;
        }
        sum = sum + term;
    }
    return sum;
}

}  // namespace

// Sets each variable to zero that can be without a loss of dimension. The others are independent.
Names independent_variables(const MonomialList& all_leads, const Ring& ring) {
    auto [variables, leads] = EssentialPart(all_leads);
    const std::size_t codimension = codimension_and_degree(series_of(leads)).first;
    Names names;
    for (std::size_t v = 0; v < leads.width() && names.size() + codimension < leads.width(); ++v) {
        MonomialList smaller = leads;
        smaller.push_back({});
        smaller.edit(leads.size())[v] = 1;
        if (codimension_and_degree(series_of(smaller)).first == codimension) {
            leads = std::move(smaller);
        } else {
            names.push_back(ring.variables()[variables[v]]);
        }
    }
    return names;
}

Invariants invariants(Computation& work, const Ideal& ideal) {
    const MonomialList all_leads = graded_leads(work, ideal, false);
    const Ring line({"t"});
    MonomialList leads = EssentialPart(all_leads).generators;
    HilbertNumerator numerator = series_of(leads);
    if (numerator.empty()) {
        return {-1, 0, {}, Polynomial(line), 0, Polynomial(line), work.status()};
    }
    // A series that is too long to cancel has a pole for every variable.
    if (numerator.rbegin()->first + all_leads.width() - leads.width() > longest_dense_series) {
        leads = all_leads;
        numerator = series_of(leads);
    }
    const auto [codimension, degree] = codimension_and_degree(numerator);
    const std::size_t dimension = leads.width() - codimension;
    std::size_t poles = leads.width();
    for (; poles > dimension && numerator.rbegin()->first <= longest_dense_series; --poles) {
        numerator = partial_sums(numerator);
    }
    std::vector<Term> terms;
    for (const auto& [exponent, coefficient] : numerator) {
        check_degree(exponent);
        terms.push_back({coefficient, {static_cast<Exponent>(exponent)}});
    }
    return {static_cast<int>(dimension),
            degree,
            independent_variables(all_leads, ideal.ring()),
            Polynomial::from_terms(line, terms),
            poles,
            eventual_coefficient(numerator, poles, line),
            work.status()};
}

bool is_finite(Computation& work, const Ideal& ideal) {
    return has_every_pure_power(graded_leads(work, ideal, true));
}

}  // namespace gbmod::detail
