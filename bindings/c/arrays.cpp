#include "bindings/c/arrays.hpp"

#include <span>

#include <gbmod/error.hpp>

namespace gbmod::commands {
namespace {

static_assert(sizeof(mpq_class) == sizeof(mpq_t), "an array of the one is an array of the other");

/// One more than a ring takes, so that an absurd count is refused before its names are made.
constexpr std::size_t too_many_variables = 10'001;

mpq_class coefficient(const gbmod_system& system, std::size_t term) {
    if (system.characteristic != 0) {
        return system.residues[term];
    }
    mpq_class value(mpz_class(mpq_numref(system.rationals + term)),
                    mpz_class(mpq_denref(system.rationals + term)));
    if (value.get_den() == 0) {
        throw InputError("division by zero");
    }
    value.canonicalize();
    return value;
}

}  // namespace

Ideal from_arrays(const gbmod_system& system, const Order& order) {
    std::vector<std::string> names(std::min(system.variables, too_many_variables), "x");
    for (std::size_t v = 0; v < names.size(); ++v) {
        names[v] += std::to_string(v + 1);
    }
    const Ring ring(names, order, system.characteristic);
    if (system.polynomials > 0 && system.lengths == nullptr) {
        throw InputError("the lengths are missing");
    }
    const bool has_terms =
        (system.exponents != nullptr || system.variables == 0) &&
        (system.characteristic == 0 ? system.rationals != nullptr : system.residues != nullptr);
    std::vector<Polynomial> polynomials;
    std::size_t next = 0;
    for (const std::size_t length : std::span(system.lengths, system.polynomials)) {
        if (length > 0 && !has_terms) {
            throw InputError("the exponents or the coefficients are missing");
        }
        std::vector<Term> terms;
        for (; terms.size() < length; ++next) {
            const std::uint32_t* const first = system.exponents + next * system.variables;
            terms.push_back({coefficient(system, next), {first, first + system.variables}});
        }
        polynomials.push_back(Polynomial::from_terms(ring, terms));
    }
    return {ring, std::move(polynomials)};
}

Arrays::Arrays(const Basis& basis, bool monic) : ring_(basis.ring()) {
    for (const Polynomial& f : basis.polynomials()) {
        lengths_.push_back(f.size());
        const mpq_class lead = f.term(0).coefficient;
        for (auto& [value, exponents] : f.terms()) {
            exponents_.insert(exponents_.end(), exponents.begin(), exponents.end());
            if (ring_.characteristic() != 0) {
                residues_.push_back(value.get_num().get_ui());
            } else {
                rationals_.push_back(monic ? mpq_class(value / lead) : std::move(value));
            }
        }
    }
}

gbmod_system Arrays::view() const {
    return {ring_.variables().size(), ring_.characteristic(),
            lengths_.size(),          lengths_.data(),
            exponents_.data(),        rationals_.empty() ? nullptr : rationals_[0].get_mpq_t(),
            residues_.data()};
}

}  // namespace gbmod::commands
