#include "solver/components/fibres.hpp"

#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/parameters.hpp"
#include "lib/polynomial/residue_univariate.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/integers.hpp"

namespace gbmod::detail {
namespace {

/// Any large one. It only chooses the free variables, and the same ones every time.
constexpr std::uint64_t scouting_prime = 1073741789;
constexpr double scouting_work = 150 * work_of::millisecond;
/// A fibre that takes less is not worth a choice of its generators.
constexpr double short_fibre = 100 * work_of::millisecond;
/// Below this, a fibre is checked in an extension whose degree grows with those of the generators,
/// and that costs a basis far more than its samples save.
constexpr std::uint64_t least_large_prime = 1U << 29U;
/// A basis that is this many times longer than that of a part owes its length to the rest.
constexpr std::size_t dominant_rest = 4;
/// Up to so many terms, that costs next to nothing.
constexpr std::size_t harmless_rest = 2000;

std::size_t terms_in(const Basis& basis) {
    return std::transform_reduce(basis.polynomials().begin(), basis.polynomials().end(),
                                 std::size_t{0}, std::plus<>(), std::mem_fn(&Polynomial::size));
}

Names without(Names names, const Names& others) {
    std::erase_if(names, [&](const std::string& name) { return std::ranges::count(others, name); });
    return names;
}

/// The dimension and the degree over generic values of those variables, if they come quickly and
/// there is a point.
std::optional<std::pair<int, mpz_class>> size_of_fibre(Computation& work, const Branch& branch,
                                                       const Names& free, std::uint64_t p) {
    const Ring ring = make_ring(
        {without(branch.ring.variables(), free), {}, p, joined(free, branch.ring.parameters())});
    Polynomials equations(branch.equations);
    std::ranges::transform(equations, equations.begin(), canonical);
    const std::optional<MonomialList> leads =
        quick_leads(work, Ideal(ring, equations), scouting_work);
    return leads ? std::optional(dimension_and_degree(*leads)) : std::nullopt;
}

/// The leads show some independent variables, but those that occur in the highest powers often
/// leave a far simpler fibre. That counts where its coefficients can be long.
Names free_variables(Computation& work, const Branch& branch, const Basis& graded,
                     const Names& order) {
    const MonomialList leads = leading_monomials(graded);
    Names evident = independent_variables(leads, branch.ring);
    const auto [dimension, degree] = dimension_and_degree(leads);
    if (degree <= (dimension < 3 ? 16 : 2)) {
        return evident;
    }
    const std::uint64_t own = branch.ring.characteristic();
    const std::uint64_t p = own != 0 ? own : scouting_prime;
    const auto first = size_of_fibre(work, branch, evident, p);
    Names free;
    for (auto name = order.rbegin(); name != order.rend() && !(first && first->second == 1);
         ++name) {
        free.insert(free.begin(), *name);
        const auto size = size_of_fibre(work, branch, free, p);
        if (!size || size->first != dimension - std::ssize(free)) {
            free.erase(free.begin());
        } else if (size->first == 0) {
            const bool is_better = !first || size->second < first->second;
            return is_better && size_of_fibre(work, branch, free, own) == size ? free : evident;
        }
    }
    return evident;
}

/// Whether the ideal is a complete intersection, and so unmixed, and no component lies at a place.
bool is_off_places(Computation& work, const Branch& branch, const Basis& graded,
                   const Polynomials& places) {
    const int dimension = dimension_and_degree(leading_monomials(graded)).first;
    return dimension + std::ssize(branch.equations) == std::ssize(branch.ring.variables()) &&
           std::ranges::all_of(places, [&](const Polynomial& f) {
               Polynomials generators = branch.equations;
               generators.push_back(f);
               return invariants(work, {branch.ring, generators}).dimension < dimension;
           });
}

/// Modulo a prime, with arbitrary values for the parameters. They are the same ones every time.
Ideal at_one_sample(const Ideal& ideal) {
    const Ring& ring = ideal.ring();
    const std::size_t n = ring.variables().size();
    const nmod_t modulus =
        modulus_of(ring.characteristic() != 0 ? ring.characteristic() : scouting_prime);
    const Ring plain = make_ring({ring.variables(), ring.order(), modulus.n});
    std::vector<std::uint64_t> values(ring.parameters().size());
    Random random(0);
    std::ranges::generate(values, [&] { return 1 + random.below(modulus.n - 1); });
    Polynomials images;
    for (const IntegerPolynomial& f : system_of(ideal)) {
        IntegerPolynomial image(n);
        for (std::size_t i = 0; i < f.size(); ++i) {
            std::uint64_t c = residue(f.coefficients[i], modulus.n);
            for (std::size_t v = 0; v < values.size(); ++v) {
                c = nmod_mul(c, nmod_pow_ui(values[v], f.monomials[i][n + v], modulus), modulus);
            }
            image.push_back(f.monomials[i].first(n), c);
        }
        images.push_back(make_polynomial(plain, std::move(image)));
    }
    return {plain, images};
}

/// Each value of the parameters repeats the work from the generators on. The equations are short,
/// but the basis has already done most of it, so the two race at one value.
Basis fibre_basis(Computation& work, const Branch& branch, const Basis& graded, const Ring& ring) {
    const Ideal given(ring, branch.equations);
    const std::uint64_t p = ring.characteristic();
    if (branch.equations == graded.polynomials() || (p != 0 && p < least_large_prime)) {
        return work.basis(given);
    }
    if (std::optional<Basis> basis = quick_basis(work, given, short_fibre)) {
        return std::move(*basis);
    }
    const Ideal advanced(ring, graded.polynomials());
    const auto from = [&](const Ideal& ideal) -> Racer<const Ideal*> {
        return [&work, &ideal, sample = at_one_sample(ideal)](Meter& meter) {
            work.aside(meter).basis(sample);
            return &ideal;
        };
    };
    Meter all = work.meter();
    return work.basis(*race(all, from(given), {{from(advanced), 0.5}}, work_of::millisecond));
}

}  // namespace

Ring fibre_ring(Computation& work, const Branch& branch, const Basis& graded) {
    const Names order = reorder_variables(Ideal(branch.ring, branch.equations)).ring().variables();
    const Names free = free_variables(work, branch, graded, order);
    return make_ring({without(order, free), Order::lex(), branch.ring.characteristic(),
                      joined(free, branch.ring.parameters())});
}

Basis closure_of(Computation& work, const Branch& branch, const Basis& graded, const Basis& fibre) {
    const Ring& ring = branch.ring;
    Branch places{ring};
    Polynomials generators = branch.equations;
    for (const Polynomial& f : fibre.polynomials()) {
        const auto terms = collect(numerator_of(f), f.ring().variables().size());
        places.exclude(from_parameters(f.ring(), terms[0].coefficient).in(ring));
        // Once the ideal is known to grow, a needless generator costs less than the test.
        if (generators.size() > branch.equations.size() || !contains(work, graded, f)) {
            generators.push_back(f);
        }
    }
    std::ranges::sort(places.nonzero, simpler);
    if (generators.size() == branch.equations.size() &&
        is_off_places(work, branch, graded, places.nonzero)) {
        return graded;
    }
    Basis closure = places.nonzero.empty() ? work.basis(Ideal(ring, generators)) : graded;
    for (const Polynomial& f : places.nonzero) {
        closure = saturate(work, Ideal(ring, generators), f);
        generators = closure.polynomials();
    }
    return closure;
}

Basis generic_part(Computation& work, const Branch& branch, const Basis& graded,
                   const Ring& fibre) {
    return closure_of(work, branch, graded,
                      fibre_basis(work, branch, graded, fibre.with_order(Order::grevlex())));
}

bool is_far_shorter(const Basis& part, const Basis& graded) {
    return dominant_rest * terms_in(part) + harmless_rest < terms_in(graded);
}

// The first polynomial is not zero; or it is, and the second is not; and so on.
std::vector<Leaf> leaves_outside(Computation& work, Branch branch, Basis graded,
                                 const Polynomials& set) {
    branch.symmetry.renamings.clear();
    std::vector<Leaf> leaves;
    for (const Polynomial& given : set) {
        const Polynomial f = given.in(branch.ring);
        if (contains(work, graded, f)) {
            continue;
        }
        Leaf& leaf = leaves.emplace_back(Leaf{branch, graded});
        leaf.branch.unsaturated.conditions = irreducible_factors(f);
        leaf.branch.exclude(f);
        complete(work, leaf);
        branch.faithful = false;
        branch.equations.push_back(f);
        graded = work.basis(Ideal(branch.ring, branch.equations));
    }
    return leaves;
}

}  // namespace gbmod::detail
