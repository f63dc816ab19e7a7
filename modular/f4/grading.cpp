#include "modular/f4/grading.hpp"

#include "modular/field/fields.hpp"

namespace gbmod::detail {
namespace {

constexpr std::uint64_t modulus = (std::uint64_t{1} << 61U) - 1;
/// The search takes the cube of their number.
constexpr std::size_t most_variables = 400;

using Weights = std::vector<std::uint64_t>;

std::uint64_t degree_in(const Weights& weights, Exponents m) {
    __uint128_t sum = 0;
    for (std::size_t v = 0; v < m.size(); ++v) {
        sum += static_cast<__uint128_t>(weights[v]) * m[v];
    }
    return static_cast<std::uint64_t>(sum % modulus);
}

}  // namespace

std::optional<FineGrading> FineGrading::of(const Layout& polynomials, std::size_t variables) {
    if (variables > most_variables) {
        return std::nullopt;
    }
    const WideField field(modulus);
    const auto add_multiple = [&](Weights& to, std::uint64_t factor, const Weights& from) {
        for (std::size_t v = 0; factor != 0 && v < variables; ++v) {
            to[v] = field.add(to[v], field.multiply(factor, from[v]));
        }
    };
    // A basis of the gradings that the terms so far allow.
    std::vector<Weights> allowed(variables, Weights(variables));
    for (std::size_t v = 0; v < variables; ++v) {
        allowed[v][v] = 1;
    }
    for (const MonomialList& terms : polynomials) {
        for (std::size_t i = 1; i < terms.size(); ++i) {
            const auto gap = [&](const Weights& weights) {
                return field.add(degree_in(weights, terms[i]),
                                 field.negative(degree_in(weights, terms[0])));
            };
            if (const auto broken = std::ranges::find_if(allowed, gap); broken != allowed.end()) {
                const Weights gone = std::move(*broken);
                allowed.erase(broken);
                const std::uint64_t scale = field.negative(field.inverse(gap(gone)));
                for (Weights& weights : allowed) {
                    add_multiple(weights, field.multiply(scale, gap(weights)), gone);
                }
            }
            if (allowed.size() < 2 || total_degree(terms[i]) != total_degree(terms[0])) {
                return std::nullopt;
            }
        }
    }
    FineGrading grading;
    grading.weights_.resize(variables);
    Random random(0);
    for (const Weights& weights : allowed) {
        add_multiple(grading.weights_, field.random(random), weights);
    }
    return grading;
}

std::vector<std::vector<Pair>> FineGrading::split(std::span<const Pair> pairs,
                                                  const MonomialTable& table,
                                                  std::size_t count) const {
    std::vector<std::vector<Pair>> parts(count);
    for (const Pair& pair : pairs) {
        parts[Random(degree_in(weights_, table[pair.lcm])).below(count)].push_back(pair);
    }
    std::erase_if(parts, std::mem_fn(&std::vector<Pair>::empty));
    return parts;
}

}  // namespace gbmod::detail
