#include "solver/components/branch.hpp"

#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "solver/components/symmetry.hpp"

namespace gbmod::detail {
namespace {

/// For each power of the variable.
constexpr double substitution_work = 30 * work_of::microsecond;
/// Of finding that a polynomial's factors are known, and of comparing two of those.
constexpr double recall_work = 5 * work_of::microsecond;
constexpr double comparison_work = 300;

/// Of looking for a variable in each equation, whose monomials have an exponent for every one.
void charge_scan(const Branch& branch, std::size_t equations, Meter& meter) {
    meter.charge(4 * equations * branch.ring.variables().size());
}

/// a x + b y + c, for variables x and y.
bool is_trivial_linear(const Polynomial& f) {
    return degree_of(f) == 1 && occurring(f).size() <= 2;
}

/// Where no variable is negative, terms of one sign vanish together only if each does (Melenk).
/// Returns them, or nothing if the rule says no more than f.
Polynomials forced_terms(const Branch& branch, const Polynomial& f) {
    const IntegerPolynomial& terms = numerator_of(f);
    const auto agrees = [&](const mpz_class& c) { return sgn(c) == sgn(terms.coefficients[0]); };
    if (!branch.search.nonnegative || f.size() < 2 || has_parameters(f) ||
        !std::ranges::all_of(terms.coefficients, agrees)) {
        return {};
    }
    Polynomials monomials;
    for (const Term& term : f.terms()) {
        monomials.push_back(Polynomial::from_terms(f.ring(), {{1, term.exponents}}));
    }
    return monomials;
}

/// Eliminates the leading variable of each trivial linear equation from the others and from the
/// conditions. Says whether anything changed.
bool substitute_trivially(Branch& branch, Meter& meter) {
    bool changed = false;
    for (const Polynomial& linear : branch.equations) {
        if (!is_trivial_linear(linear)) {
            continue;
        }
        const std::size_t v = occurring(linear)[0];
        charge_scan(branch, branch.equations.size(), meter);
        for (Polynomial& f : branch.equations) {
            if (&f != &linear && degrees(f)[v] > 0) {
                meter.charge(substitution_work * static_cast<double>(std::min<std::size_t>(
                                                     f.size(), degrees(f)[v] + 1)));
                f = on_zeros_of(f, linear, v);
                changed = true;
            }
        }
        for (const Polynomial& condition : std::exchange(branch.nonzero, {})) {
            if (degrees(condition)[v] == 0) {
                branch.nonzero.push_back(condition);
            } else if (const Polynomial rest = on_zeros_of(condition, linear, v); rest.is_zero()) {
                branch.equations = {Polynomial(branch.ring, 1)};
                return true;
            } else {
                meter.charge(substitution_work + factoring_work(rest));
                branch.exclude(rest);
                changed = true;
            }
        }
    }
    return changed;
}

/// Two irreducible polynomials in the same one variable have no common root (Corollary 4.7).
bool clashes(const Polynomials& irreducible, const Polynomial& f) {
    const std::vector<std::size_t> own = occurring(f);
    return own.size() == 1 && std::ranges::any_of(irreducible, [&](const Polynomial& other) {
               return occurring(other) == own;
           });
}

using Product = std::shared_ptr<const Factored>;

/// The factors of f that can vanish.
Product factored(const Branch& branch, const Polynomial& f, Meter& meter) {
    const auto known = std::ranges::find(branch.known.factored, f, &Factored::product);
    Polynomials factors;
    if (known != branch.known.factored.end()) {
        factors = (*known)->factors;
        meter.charge(recall_work +
                     comparison_work *
                         static_cast<double>(factors.size() * (1 + branch.nonzero.size())));
        std::erase_if(factors, [&](const Polynomial& g) { return holds(branch.nonzero, g); });
        if (factors.size() == (*known)->factors.size()) {
            return *known;
        }
    } else {
        meter.charge(holds(branch.known.irreducible, f) ? recall_work : factoring_work(f));
        factors = branch.vanishing_factors(f);
    }
    std::uint64_t degree = 0;
    for (const Polynomial& factor : factors) {
        degree += degree_of(factor);
    }
    Polynomial whole = factors.size() == 1 ? factors[0]
                       : degree == degree_of(f) && !has_parameters(f)
                           ? canonical(f)
                           : product(branch.ring, factors);
    return std::make_shared<const Factored>(Factored{std::move(whole), std::move(factors)});
}

/// Whether no two of the irreducible polynomials have a common root, being in one variable.
bool exclude_each_other(const Polynomials& factors) {
    const std::vector<std::size_t> first =
        factors.empty() ? std::vector<std::size_t>() : occurring(factors[0]);
    return first.size() == 1 &&
           std::ranges::all_of(factors, [&](const Polynomial& f) { return occurring(f) == first; });
}

/// Whether splitting by a is more promising. Many factors come last, as field equations have them.
bool splits_better(const Product& a, const Product& b) {
    constexpr std::size_t many = 8;
    const std::size_t own = std::max(many, a->factors.size());
    const std::size_t other = std::max(many, b->factors.size());
    return own != other ? own < other : simpler(a->factors.back(), b->factors.back());
}

}  // namespace

Branch Branch::in(const Ring& other) const {
    Branch moved{.ring = other, .faithful = faithful, .search = search};
    moved.equations = Ideal(other, equations).generators();
    for (const Polynomial& f : nonzero) {
        if (const Polynomial g = f.in(other); !is_constant(g)) {
            moved.nonzero.push_back(canonical(g));
        }
    }
    return moved;
}

void Branch::exclude(const Polynomial& f) {
    const Polynomials factors = vanishing_factors(f);
    nonzero.insert(nonzero.end(), factors.begin(), factors.end());
}

Polynomials Branch::vanishing_factors(const Polynomial& f) const {
    Polynomials factors = holds(known.irreducible, f) ? Polynomials{f} : irreducible_factors(f);
    std::erase_if(factors, [&](const Polynomial& factor) { return holds(nonzero, factor); });
    return factors;
}

std::vector<Branch> Branch::split(const Polynomials& factors) const {
    Repetitions repetitions(symmetry, factors);
    std::vector<Branch> branches;
    Branch rest = *this;
    rest.faithful = false;
    const bool are_apart = exclude_each_other(factors);
    for (const Polynomial& factor : factors) {
        if (!repetitions.holds(factor)) {
            Branch& branch = branches.emplace_back(rest);
            for (Polynomials* list :
                 {&branch.equations, &branch.known.irreducible, &branch.symmetry.assumed_zero}) {
                list->push_back(factor);
            }
            repetitions.add_orbit(factor, branches);
        }
        if (!are_apart) {
            rest.nonzero.push_back(factor);
            rest.symmetry.assumed_nonzero.push_back(factor);
        }
    }
    return branches;
}

std::optional<std::vector<Branch>> subdivide(Branch& branch, Meter& meter) {
    std::vector<Product> products;
    for (bool changed = true; changed;) {
        products.clear();
        Polynomials kept;
        Polynomials pending = std::move(branch.equations);
        while (!pending.empty()) {
            const Polynomial f = pending.back();
            pending.pop_back();
            if (f.is_zero()) {
                continue;
            }
            charge_scan(branch, kept.size(), meter);
            const Product own = factored(branch, f, meter);
            const Polynomials& factors = own->factors;
            branch.faithful =
                branch.faithful && factors.size() == 1 && degree_of(factors[0]) == degree_of(f);
            if (factors.size() > 1) {
                products.push_back(own);
            } else if (factors.size() == 1 && holds(kept, factors[0])) {
                continue;
            } else if (factors.empty() || clashes(kept, factors[0])) {
                return std::vector<Branch>();
            } else if (const Polynomials terms = forced_terms(branch, factors[0]); !terms.empty()) {
                branch.faithful = false;
                pending.insert(pending.end(), terms.begin(), terms.end());
            } else {
                kept.push_back(factors[0]);
            }
        }
        std::erase_if(products, [&](const Product& own) {
            return std::ranges::any_of(own->factors,
                                       [&](const Polynomial& f) { return holds(kept, f); });
        });
        if (std::ranges::any_of(products,
                                [&](const Product& own) { return clashes(kept, own->product); })) {
            return std::vector<Branch>();
        }
        std::ranges::sort(kept, simpler);
        branch.known.irreducible = branch.equations = std::move(kept);
        for (const Product& own : products) {
            branch.equations.push_back(own->product);
        }
        branch.known.factored = products;
        changed = substitute_trivially(branch, meter);
    }
    if (products.empty()) {
        return std::nullopt;
    }
    return branch.split(std::ranges::min(products, splits_better)->factors);
}

std::optional<std::vector<Branch>> split_by(const Branch& branch, const Polynomial& f) {
    const Polynomials factors = branch.vanishing_factors(f);
    if (factors.size() != 1 || degree_of(factors[0]) < degree_of(f)) {
        std::vector<Branch> branches = branch.split(factors);
        // Its factor stands for it, and is far shorter if it has many.
        for (Branch& own : branches) {
            std::erase(own.equations, f);
        }
        return branches;
    }
    const Polynomials terms = forced_terms(branch, f);
    if (terms.empty()) {
        return std::nullopt;
    }
    std::vector<Branch> one{branch};
    one[0].faithful = false;
    one[0].equations.insert(one[0].equations.end(), terms.begin(), terms.end());
    return one;
}

}  // namespace gbmod::detail
