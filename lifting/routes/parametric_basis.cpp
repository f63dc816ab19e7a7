// A Gröbner basis in a block order with the parameters last is also one over their field of
// fractions. So the parameters can ride through the modular path as variables.
//
// That pays in a graded order. In any other, the block basis describes every special value of the
// parameters too, and can be far larger than the generic one. There it races against converting
// the generic grevlex basis without fractions.
#include "lifting/routes/parametric_basis.hpp"

#include "lib/polynomial/access.hpp"
#include "lib/polynomial/parameters.hpp"
#include "lib/rational/buchberger.hpp"
#include "lifting/loop/accumulator.hpp"
#include "lifting/routes/plan.hpp"
#include "modular/field/residue_map.hpp"

namespace gbmod::detail {
namespace {

/// The polynomials at these values of the parameters modulo the prime, or nothing if a leading
/// coefficient vanishes.
std::optional<System> specialise(const System& system, const std::vector<std::uint64_t>& point,
                                 std::uint64_t prime) {
    ResidueMap reduce(prime);
    const nmod_t modulus = reduce.modulus();
    System result;
    for (const IntegerPolynomial& f : system) {
        IntegerPolynomial& g = result.emplace_back(f.monomials.width() - point.size());
        for (const auto& [monomial, coefficient] : collect(f, g.monomials.width())) {
            std::uint64_t sum = 0;
            for (std::size_t i = 0; i < coefficient.size(); ++i) {
                std::uint64_t value = reduce(coefficient.coefficients[i]);
                for (std::size_t v = 0; v < point.size(); ++v) {
                    value =
                        nmod_mul(value, nmod_pow_ui(point[v], coefficient.monomials[i][v], modulus),
                                 modulus);
                }
                sum = nmod_add(sum, value, modulus);
            }
            if (sum != 0) {
                g.push_back(monomial, sum);
            } else if (g.empty()) {
                return std::nullopt;
            }
        }
    }
    return result;
}

/// Compares the basis with an independent run at a fresh prime and a fresh point.
void check_at_a_point(Context& context, const System& generators, const System& basis,
                      const Ring& ring) {
    const Monitor::Timer timer(context.monitor(), "checking");
    const Ordering ordering(ring.order(), ring.variables().size());
    // A point is special with a probability of about its degree over 2^29.
    for (int attempt = 0; attempt < 8; ++attempt) {
        const std::uint64_t prime = context.fresh_prime();
        std::vector<std::uint64_t> point(ring.parameters().size());
        std::ranges::generate(point, [&] { return context.seed() % prime; });
        const std::optional<System> input = specialise(generators, point, prime);
        const std::optional<System> expected = specialise(basis, point, prime);
        bool guessed = false;
        if (input && expected &&
            agrees(*expected,
                   basis_at_prime(context, image_of(*input, layout_of(*input), prime).value(),
                                  std::nullopt, ordering, guessed))) {
            return;
        }
    }
    throw Error("the basis disagrees with the runs at random values of the parameters");
}

System by_blocks(Context& context, const System& generators, const Ring& ring,
                 const PlainSolver& solve) {
    const Ordering& blocks = Access::ordering(ring);
    Meter meter(context.monitor());
    return interreduce(solve(in_ordering(generators, blocks), blocks), ring,
                       Ordering(ring.order(), ring.variables().size()), meter);
}

/// Nothing if the block order proves the cheaper.
std::optional<System> by_conversion(Context& context, const System& generators, const Ring& ring,
                                    const PlainSolver& solve) {
    using Outcome = std::optional<System>;
    const System graded = by_blocks(context, generators, ring.with_order(Order::grevlex()), solve);
    const Racer<Outcome> convert = [&](Meter& meter) {
        const Monitor::Timer timer(context.monitor(), "conversion");
        return from_grevlex(graded, ring, context.monitor(), meter);
    };
    Meter meter(context.monitor());
    if (context.monitor().options().strategy.route == Route::convert) {
        return convert(meter);
    }
    const std::uint64_t p = ring.characteristic();
    const Image input = p == 0 ? context.fresh_image(generators)
                               : image_of(generators, layout_of(generators), p).value();
    std::vector<Racer<Outcome>> probes;
    for (const Route route : {Route::direct, Route::convert}) {
        probes.emplace_back([&, route](Meter& own) {
            follow_route(context, input, Access::ordering(ring), route, own);
            return Outcome();
        });
    }
    // A probe is one run of the three or more that a lifting takes.
    return race(context.monitor(), convert, probes, 2e6, 1.0 / 32);
}

}  // namespace

System parametric_basis(Context& context, const System& generators, const Ring& ring,
                        const PlainSolver& solve) {
    const EngineOptions& options = context.monitor().options();
    std::optional<System> converted;
    if (!Ordering(ring.order(), ring.variables().size()).is_graded() &&
        options.strategy.route != Route::direct) {
        converted = by_conversion(context, generators, ring, solve);
    }
    const char* const route = converted ? "blocks, then conversion" : "blocks";
    System basis = converted ? std::move(*converted) : by_blocks(context, generators, ring, solve);
    if (ring.characteristic() == 0 && !options.prove) {
        check_at_a_point(context, generators, basis, ring);
    }
    context.monitor().note("route", route);
    return basis;
}

}  // namespace gbmod::detail
