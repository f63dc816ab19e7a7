#include "solver/components/symmetry.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod {
namespace detail {
namespace {

Renaming renaming_of(const Ring& ring, const Permutation& permutation) {
    const std::size_t n = ring.variables().size();
    Renaming renaming = indices(n);
    std::vector<bool> moved(n);
    for (const std::vector<std::string>& cycle : permutation) {
        std::vector<std::uint32_t> places;
        for (const std::string& name : cycle) {
            const std::size_t place = find_symbol(ring, name).value_or(n);
            if (place >= n || moved[place]) {
                throw InputError("a symmetry names '" + name +
                                 (place >= n ? "', which is not a variable" : "' twice"));
            }
            moved[place] = true;
            places.push_back(static_cast<std::uint32_t>(place));
        }
        for (std::size_t i = 0; i < places.size(); ++i) {
            renaming[places[i]] = places[(i + 1) % places.size()];
        }
    }
    return renaming;
}

Polynomials canonical_generators(const Ideal& ideal) {
    Polynomials list;
    for (const IntegerPolynomial& f : system_of(ideal)) {
        list.push_back(make_polynomial(ideal.ring(), f));
    }
    return list;
}

Polynomials condition_factors(const Ideal& ideal) {
    Branch branch{ideal.ring()};
    for (const Polynomial& f : ideal.nonzero()) {
        branch.exclude(f);
    }
    return branch.nonzero;
}

}  // namespace

Polynomial renamed(const Polynomial& f, const Renaming& renaming) {
    const IntegerPolynomial& terms = numerator_of(f);
    IntegerPolynomial image = terms;
    for (std::size_t i = 0; i < terms.size(); ++i) {
        for (std::size_t v = 0; v < renaming.size(); ++v) {
            image.monomials.edit(i)[renaming[v]] = terms.monomials[i][v];
        }
    }
    return make_polynomial(f.ring(), std::move(image), denominator_of(f));
}

bool permutes(const Renaming& renaming, const Polynomials& list) {
    return std::ranges::all_of(
        list, [&](const Polynomial& f) { return holds(list, canonical(renamed(f, renaming))); });
}

Polynomials orbit_among(const std::vector<Renaming>& renamings, const Polynomial& f,
                        const Polynomials& candidates) {
    Polynomials orbit{f};
    for (std::size_t i = 0; i < orbit.size(); ++i) {
        for (const Renaming& renaming : renamings) {
            const Polynomial image = canonical(renamed(orbit[i], renaming));
            if (holds(candidates, image) && !holds(orbit, image)) {
                orbit.push_back(image);
            }
        }
    }
    return orbit;
}

std::vector<Renaming> checked_symmetries(Computation& work, const Ideal& ideal,
                                         const std::vector<Permutation>& permutations) {
    std::vector<Renaming> renamings;
    std::optional<Basis> basis;
    const auto keeps_ideal = [&](const Renaming& renaming) {
        if (!basis) {
            basis = work.basis(ideal, Order::grevlex());
        }
        return std::ranges::all_of(ideal.generators(), [&](const Polynomial& f) {
            return contains(*basis, renamed(f, renaming));
        });
    };
    for (const Permutation& permutation : permutations) {
        const Renaming& renaming = renamings.emplace_back(renaming_of(ideal.ring(), permutation));
        if (!permutes(renaming, condition_factors(ideal)) ||
            !(permutes(renaming, canonical_generators(ideal)) || keeps_ideal(renaming))) {
            std::string cycles;
            for (const std::vector<std::string>& cycle : permutation) {
                cycles += fmt::format("({})", fmt::join(cycle, ","));
            }
            throw InputError("the system does not have the symmetry " + cycles);
        }
    }
    return renamings;
}

}  // namespace detail

std::vector<Permutation> evident_symmetries(const Ideal& ideal) {
    using namespace detail;
    const std::vector<std::string>& names = ideal.ring().variables();
    const std::size_t n = names.size();
    const Polynomials generators = canonical_generators(ideal);
    const Polynomials conditions = condition_factors(ideal);
    std::vector<Permutation> found;
    const auto consider = [&](const Permutation& candidate) {
        const Renaming renaming = renaming_of(ideal.ring(), candidate);
        if (permutes(renaming, generators) && permutes(renaming, conditions)) {
            found.push_back(candidate);
        }
    };
    Permutation reversal;
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = i + 1; j < n; ++j) {
            consider({{names[i], names[j]}});
            if (i + j + 1 == n) {
                reversal.push_back({names[i], names[j]});
            }
        }
    }
    if (n > 2) {
        consider({names});
    }
    if (n > 3) {
        consider(reversal);
    }
    return found;
}

}  // namespace gbmod
