// A list is a Gröbner basis of I exactly when it lies in I and its leads divide those of I's
// reduced basis. So one proved basis settles the question, and further division only serves to
// explain a no.
#include <fmt/format.h>

#include "lib/polynomial/unwrap.hpp"
#include "lib/rational/division.hpp"
#include "solver/ideals/ideals.hpp"

namespace gbmod::detail {
namespace {

/// As in "3 (with lead x*y)".
std::string mention(const Ideal& list, std::size_t i) {
    const Polynomial& f = list.generators()[i];
    Term lead = f.term(0);
    lead.coefficient = 1;
    lead.exponents.resize(f.ring().variables().size());
    const Polynomial monomial = Polynomial::from_terms(make_ring({f.ring().variables()}), {lead});
    return fmt::format("{} (with lead {})", i + 1, monomial.to_string());
}

template <class Domain>
class Judge {
public:
    Judge(const Ideal& ideal, const Ideal& candidate, const Basis& basis, Meter& meter)
        : ideal_(ideal),
          candidate_(candidate),
          basis_(basis),
          ordering_(basis.order(), basis.ring().variables().size()),
          division_(coefficients_of(basis.ring()), ordering_, {}, meter),
          leads_(ordering_.variables()) {}

    /// Empty if there is none.
    std::string objection() {
        std::vector<std::uint32_t> proved;
        for (const Polynomial& f : basis_.polynomials()) {
            proved.push_back(division_.store(division_.from_terms(numerator_of(f))));
        }
        std::vector<std::uint32_t> stored;
        for (std::uint32_t i = 0; i < candidate_.generators().size(); ++i) {
            const IntegerPolynomial& f = numerator_of(candidate_.generators()[i]);
            if (!f.empty()) {
                leads_.add(f.monomials[0].first(ordering_.variables()), i);
                stored.push_back(division_.store(division_.from_terms(f)));
            }
        }
        division_.use(proved);
        if (const std::optional<std::size_t> i = first_remainder(candidate_)) {
            return fmt::format("element {} is not in the ideal", mention(candidate_, *i));
        }
        const MonomialList needed = leading_monomials(basis_);
        std::size_t covered = 0;
        while (covered < needed.size() && leads_.find(needed[covered])) {
            ++covered;
        }
        if (covered == needed.size()) {
            return "";
        }
        division_.use(stored);
        if (const std::optional<std::size_t> i = first_remainder(ideal_)) {
            return fmt::format("generator {} does not reduce to zero", mention(ideal_, *i));
        }
        if (!ideal_.poles().empty()) {
            return fmt::format("the ideal's own element {} does not reduce to zero",
                               mention(basis_.ideal(), covered));
        }
        return failing_pair(stored, needed[covered]);
    }

private:
    std::optional<std::size_t> first_remainder(const Ideal& list) {
        for (std::size_t i = 0; i < list.generators().size(); ++i) {
            auto p = division_.from_terms(numerator_of(list.generators()[i]));
            division_.reduce(p);
            if (p.size() > 0) {
                return i;
            }
        }
        return std::nullopt;
    }

    /// The list generates the ideal and is no basis, so some pair fails. The remainder lies in the
    /// ideal, and so its lcm is above `missing`, the least lead that the list lacks.
    std::string failing_pair(const std::vector<std::uint32_t>& stored, Exponents missing) {
        MonomialTable& table = division_.table();
        std::vector<std::tuple<Monomial, std::size_t, std::size_t>> pairs;
        for (std::size_t j = 0; j < stored.size(); ++j) {
            for (std::size_t i = 0; i < j; ++i) {
                const Monomial lcm =
                    table.lcm(division_[stored[i]].monomials[0], division_[stored[j]].monomials[0]);
                if (ordering_.less(missing, table[lcm])) {
                    pairs.emplace_back(lcm, i, j);
                }
            }
        }
        std::ranges::stable_sort(pairs, [&](const auto& a, const auto& b) {
            return ordering_.less(table[std::get<0>(a)], table[std::get<0>(b)]);
        });
        for (const auto& [lcm, i, j] : pairs) {
            auto p = division_.s_polynomial(stored[i], stored[j], lcm);
            division_.reduce(p);
            if (p.size() > 0) {
                return fmt::format("the S-polynomial of elements {} and {} does not reduce to zero",
                                   mention(candidate_, leads_.labels()[i]),
                                   mention(candidate_, leads_.labels()[j]));
            }
        }
        throw Error("internal error: two proofs disagree");
    }

    const Ideal& ideal_;
    const Ideal& candidate_;
    const Basis& basis_;
    Ordering ordering_;
    Division<Domain> division_;
    /// Of the candidate's nonzero elements, labelled by their positions.
    DivisorIndex leads_;
};

/// A basis of one polynomial is that one, with a leading coefficient free of algebraic numbers.
Ideal with_rational_leads(const Ideal& list) {
    const Ring& ring = list.ring();
    std::vector<Polynomial> scaled = list.generators();
    for (Polynomial& f : scaled) {
        if (has_algebraic(f) && total_degree(numerator_of(f).monomials[0].subspan(
                                    ring.variables().size(), ring.algebraic().size())) > 0) {
            f = RationalEngine().basis(Ideal(ring, {f})).polynomials()[0];
        }
    }
    return {ring, scaled};
}

}  // namespace

Verdict verify(Computation& work, const Ideal& ideal, const Ideal& candidate) {
    const Ring& ring = candidate.ring();
    if (ring.characteristic() != ideal.ring().characteristic() ||
        !std::ranges::is_permutation(ring.variables(), ideal.ring().variables()) ||
        !std::ranges::is_permutation(ring.parameters(), ideal.ring().parameters())) {
        throw InputError(
            "the basis and the system differ in their variables, parameters or characteristic");
    }
    EngineOptions options = work.options();
    options.prove = true;
    if (!candidate.poles().empty()) {
        throw InputError("a basis has no variable in a denominator");
    }
    const Ideal given = extended(ideal, ring);
    const Basis basis = lowered(work.with(options).basis(given));
    const Ideal system = extended(given, basis.ring());
    const Ideal list = lowered(with_rational_leads(candidate));
    Meter meter = work.meter();
    const std::string reason =
        ring.parameters().empty()
            ? Judge<Integers>(system, list, basis, meter).objection()
            : Judge<ParameterPolynomials>(system, list, basis, meter).objection();
    return {reason.empty(), reason, basis.statistics()};
}

}  // namespace gbmod::detail
