#include "solver/continuation/blocks.hpp"

#include "lib/engine/race.hpp"

namespace gbmod::detail {
namespace {

using Lists = std::vector<std::vector<std::uint32_t>>;
constexpr std::uint32_t unmatched = ~0U;

/// Gives the equation a variable, by moving other equations on to theirs.
bool match(std::uint32_t equation, const Lists& held, std::vector<std::uint32_t>& equations,
           std::vector<bool>& tried) {
    return std::ranges::any_of(held[equation], [&](std::uint32_t v) {
        if (tried[v]) {
            return false;
        }
        tried[v] = true;
        const bool is_free =
            equations[v] == unmatched || match(equations[v], held, equations, tried);
        equations[v] = is_free ? equation : equations[v];
        return is_free;
    });
}

}  // namespace

std::vector<MatchedVariable> in_blocks(const System& system) {
    const auto n = static_cast<std::uint32_t>(system.size());
    Lists held(n);
    std::vector<std::size_t> uses(n);
    std::vector<std::uint32_t> equations(n, unmatched);
    for (std::uint32_t i = 0; i < n; ++i) {
        const std::vector<std::uint32_t> terms = indices(system[i].size());
        for (std::uint32_t v = 0; v < n; ++v) {
            const auto has_it = [&](std::uint32_t k) { return system[i].monomials[k][v] != 0; };
            if (std::ranges::any_of(terms, has_it)) {
                held[i].push_back(v);
                ++uses[v];
            }
        }
        if (std::vector<bool> tried(n); !match(i, held, equations, tried)) {
            throw Unsuited();
        }
    }
    std::vector<std::vector<bool>> needs(n, std::vector<bool>(n));
    for (std::uint32_t v = 0; v < n; ++v) {
        for (std::vector<std::uint32_t> open{v}; !open.empty();) {
            const std::uint32_t equation = equations[open.back()];
            open.pop_back();
            for (const std::uint32_t w : held[equation]) {
                open.insert(open.end(), needs[v][w] ? 0 : 1, w);
                needs[v][w] = true;
            }
        }
    }
    std::vector<MatchedVariable> list;
    std::vector<std::ptrdiff_t> heights;
    for (std::uint32_t v = 0; v < n; ++v) {
        const IntegerPolynomial& f = system[equations[v]];
        MatchedVariable& own = list.emplace_back(MatchedVariable{v, equations[v], 0});
        for (std::size_t k = 0; k < f.size(); ++k) {
            Exponent degree = 0;
            for (const std::uint32_t w : held[own.equation]) {
                degree += needs[w][v] ? f.monomials[k][w] : 0;
            }
            own.degree = std::max(own.degree, degree);
        }
        heights.push_back(std::ranges::count(needs[v], true));
    }
    std::ranges::stable_sort(list, {}, [&](const MatchedVariable& own) {
        return std::pair(-heights[own.variable], uses[own.variable]);
    });
    return list;
}

}  // namespace gbmod::detail
