#include "solver/components/symmetry.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <set>

#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/integers.hpp"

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

/// Whether it maps each of these canonical polynomials to a multiple of one of them.
bool permutes(const Renaming& renaming, const Polynomials& list) {
    return std::ranges::all_of(
        list, [&](const Polynomial& f) { return holds(list, canonical(renamed(f, renaming))); });
}

/// The linear combinations of some polynomials.
class LinearSpan {
public:
    explicit LinearSpan(const Polynomials& list) {
        for (const Polynomial& f : list) {
            if (const Polynomial rest = reduced(f); !rest.is_zero()) {
                by_lead_.emplace(rest.term(0).exponents, rest);
            }
        }
    }

    [[nodiscard]] bool holds(const Polynomial& f) const { return reduced(f).is_zero(); }

private:
    [[nodiscard]] Polynomial reduced(Polynomial f) const {
        while (!f.is_zero()) {
            const Term lead = f.term(0);
            const auto known = by_lead_.find(lead.exponents);
            if (known == by_lead_.end()) {
                break;
            }
            const Polynomial& g = known->second;
            f = canonical(f * g.term(0).coefficient - g * lead.coefficient);
        }
        return f;
    }

    std::map<std::vector<Exponent>, Polynomial> by_lead_;
};

/// Tells which renamings map an ideal to itself, with the least work that shows it.
class IdealTest {
public:
    IdealTest(Computation& work, const Ideal& ideal)
        : work_(&work), ring_(ideal.ring()), generators_(canonical_generators(ideal)) {}

    bool keeps_span(const Renaming& renaming) {
        if (permutes(renaming, generators_)) {
            return true;
        }
        if (!span_) {
            span_.emplace(generators_);
        }
        return all_images(renaming, [&](const Polynomial& f) { return span_->holds(f); });
    }

    /// Over Q, one prime is enough to let it pass, but not to refuse it.
    bool seems_to_keep_ideal(const Renaming& renaming) {
        if (ring_.characteristic() == 0 && !image_) {
            RingParts parts = parts_of(ring_);
            parts.characteristic = n_nextprime(work_->random().next() >> 35U | 1U << 29U, 1);
            image_ = work_->basis(Ideal(make_ring(std::move(parts)), generators_));
        }
        if (image_ && is_kept(*image_, renaming)) {
            return true;
        }
        if (!basis_) {
            basis_ = work_->basis(Ideal(ring_, generators_));
        }
        return is_kept(*basis_, renaming);
    }

private:
    bool all_images(const Renaming& renaming,
                    const std::function<bool(const Polynomial&)>& test) const {
        return std::ranges::all_of(generators_,
                                   [&](const Polynomial& f) { return test(renamed(f, renaming)); });
    }

    [[nodiscard]] bool is_kept(const Basis& basis, const Renaming& renaming) const {
        return all_images(renaming, [&](const Polynomial& f) { return contains(basis, f); });
    }

    Computation* work_;
    Ring ring_;
    Polynomials generators_;
    std::optional<LinearSpan> span_;
    std::optional<Basis> image_;
    std::optional<Basis> basis_;
};

/// For each variable, the others that share a generator with it.
std::vector<std::set<std::size_t>> neighbours_in(const Polynomials& generators, std::size_t count) {
    std::vector<std::set<std::size_t>> neighbours(count);
    for (const Polynomial& f : generators) {
        const std::vector<std::size_t> own = occurring(f);
        for (const std::size_t v : own) {
            neighbours[v].insert(own.begin(), own.end());
            neighbours[v].erase(v);
        }
    }
    return neighbours;
}

}  // namespace

std::size_t Repetitions::place_of(const Polynomial& f) const {
    return static_cast<std::size_t>(std::ranges::find(*factors_, f) - factors_->begin());
}

bool Repetitions::holds(const Polynomial& factor) const {
    return !is_valid_.empty() && is_repeated_[place_of(factor)];
}

bool Repetitions::is_valid(std::size_t which) {
    if (!is_valid_[which]) {
        const Renaming& renaming = symmetry_->renamings[which];
        is_valid_[which] = permutes(renaming, symmetry_->assumed_zero) &&
                           permutes(renaming, symmetry_->assumed_nonzero);
    }
    return *is_valid_[which];
}

void Repetitions::add_orbit(const Polynomial& factor, std::vector<Branch>& branches) {
    if (is_valid_.empty()) {
        return;
    }
    const Polynomials& factors = *factors_;
    const std::size_t first = place_of(factor);
    std::vector<std::vector<Exponent>> later;
    std::ranges::transform(std::span(factors).subspan(first + 1), std::back_inserter(later),
                           degrees);
    std::vector<std::pair<std::size_t, Renaming>> orbit{
        {first, indices(factor.ring().variables().size())}};
    for (std::size_t i = 0; i < orbit.size(); ++i) {
        const Polynomial& f = factors[orbit[i].first];
        const std::vector<Exponent> own = degrees(f);
        std::vector<Exponent> moved(own.size());
        for (std::size_t which = 0; which < is_valid_.size(); ++which) {
            const Renaming& step = symmetry_->renamings[which];
            // The degrees rule out most renamings, at no cost beside that of the split.
            for (std::size_t v = 0; v < own.size(); ++v) {
                moved[step[v]] = own[v];
            }
            if (std::ranges::count(later, moved) <= (i > 0 && moved == own ? 1 : 0)) {
                continue;
            }
            const std::size_t place = place_of(canonical(renamed(f, step)));
            if (place <= first || place == factors.size() || is_repeated_[place] ||
                !is_valid(which)) {
                continue;
            }
            Renaming whole = orbit[i].second;
            std::ranges::for_each(whole, [&](std::uint32_t& v) { v = step[v]; });
            is_repeated_[place] = true;
            add_mirror(whole, first, place, branches);
            orbit.emplace_back(place, std::move(whole));
        }
    }
}

void Repetitions::add_mirror(const Renaming& renaming, std::size_t from, std::size_t to,
                             std::vector<Branch>& branches) const {
    const Polynomials& factors = *factors_;
    Renaming inverse(renaming.size());
    for (std::uint32_t v = 0; v < renaming.size(); ++v) {
        inverse[renaming[v]] = v;
    }
    const auto mirror = std::make_shared<Mirror>(Mirror{renaming, factors[from]});
    for (std::size_t i = 0; i < to; ++i) {
        mirror->nonzero.push_back(renamed(factors[i], inverse));
    }
    for (Branch& branch : branches) {
        // Those of the splits above this one stay last.
        Mirrors& own = branch.symmetry.mirrors;
        own.insert(own.end() - std::ssize(symmetry_->mirrors), mirror);
    }
}

std::vector<Renaming> checked_symmetries(Computation& work, const Ideal& ideal,
                                         const std::vector<Permutation>& permutations) {
    if (permutations.empty()) {
        return {};
    }
    std::vector<Renaming> renamings;
    const Polynomials conditions = condition_factors(ideal);
    IdealTest test(work, ideal);
    for (const Permutation& permutation : permutations) {
        const Renaming renaming = renaming_of(ideal.ring(), permutation);
        const bool keeps_conditions = permutes(renaming, conditions);
        if (keeps_conditions && test.keeps_span(renaming)) {
            renamings.push_back(renaming);
        } else if (!keeps_conditions || !test.seems_to_keep_ideal(renaming)) {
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
    // Most of the pairs among many variables are told apart by this alone.
    const auto neighbours = neighbours_in(generators, n);
    const auto are_alike = [&](std::size_t i, std::size_t j) {
        return std::ranges::all_of(
            neighbours[i], [&](std::size_t v) { return v == j || neighbours[j].contains(v); });
    };
    Permutation reversal;
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = i + 1; j < n; ++j) {
            if (are_alike(i, j)) {
                consider({{names[i], names[j]}});
            }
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
