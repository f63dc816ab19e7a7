#include "lifting/planner/generic.hpp"

#include "lib/polynomial/parameters.hpp"
#include "lifting/reconstruction/accumulator.hpp"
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

}  // namespace

void check_at_a_point(Planner& planner, const Task& task, const System& basis) {
    Context& context = planner.context();
    if (task.field.characteristic != 0 || context.monitor().options().prove) {
        return;
    }
    const Monitor::Timer timer(context.monitor(), "checking");
    // A point is special with a probability of about its degree over 2^29.
    for (int attempt = 0; attempt < 8; ++attempt) {
        const std::uint64_t prime = context.fresh_prime();
        std::vector<std::uint64_t> point(task.field.parameters);
        std::ranges::generate(point, [&] { return context.seed() % prime; });
        const std::optional<System> input = specialise(task.generators, point, prime);
        const std::optional<System> expected = specialise(basis, point, prime);
        if (input && expected) {
            const System found = planner.basis({*input, {prime}, task.target}).polynomials;
            if (agrees(*expected, image_of(found, layout_of(found), prime).value())) {
                return;
            }
        }
    }
    throw Error("the basis disagrees with the runs at random values of the parameters");
}

}  // namespace gbmod::detail
