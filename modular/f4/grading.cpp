#include "modular/f4/grading.hpp"

#include "modular/field/wide.hpp"

namespace gbmod::detail {
namespace {

constexpr std::uint64_t weight_prime = (std::uint64_t{1} << 61U) - 1;
/// The search takes the cube of their number.
constexpr std::size_t most_variables = 400;

const WideField& weight_field() {
    static const WideField field(weight_prime);
    return field;
}

}  // namespace

std::uint64_t Grading::degree(Exponents m) const {
    __uint128_t sum = 0;
    for (std::size_t v = 0; v < m.size(); ++v) {
        sum += static_cast<__uint128_t>(weights_[v]) * m[v];
    }
    return static_cast<std::uint64_t>(sum % weight_prime);
}

std::uint64_t Grading::gap(Exponents a, Exponents b) const {
    return (degree(a) + weight_prime - degree(b)) % weight_prime;
}

std::int64_t Grading::centred(std::uint64_t residue) {
    return static_cast<std::int64_t>(residue - (residue > weight_prime / 2 ? weight_prime : 0));
}

void Grading::subtract(std::uint64_t factor, const Grading& other) {
    const WideField& field = weight_field();
    for (std::size_t v = 0; factor != 0 && v < weights_.size(); ++v) {
        weights_[v] =
            field.add(weights_[v], field.negative(field.multiply(factor, other.weights_[v])));
    }
}

std::optional<Grading> Grading::take_pivot(
    std::vector<Grading>& gradings, const std::function<std::uint64_t(const Grading&)>& form) {
    const auto found = std::ranges::find_if(gradings, form);
    if (found == gradings.end()) {
        return std::nullopt;
    }
    Grading pivot(found->weights_.size());
    pivot.subtract(weight_prime - weight_field().inverse(form(*found)), *found);
    gradings.erase(found);
    for (Grading& grading : gradings) {
        grading.subtract(form(grading), pivot);
    }
    return pivot;
}

std::vector<Grading> Grading::all_of(const Layout& polynomials, std::size_t variables) {
    std::vector<Grading> allowed;
    for (std::size_t v = 0; v < variables && variables <= most_variables; ++v) {
        allowed.emplace_back(variables).weights_[v] = 1;
    }
    for (const MonomialList& terms : polynomials) {
        for (std::size_t i = 1; i < terms.size() && !allowed.empty(); ++i) {
            take_pivot(allowed,
                       [&](const Grading& grading) { return grading.gap(terms[i], terms[0]); });
        }
    }
    return allowed;
}

std::optional<FineGrading> FineGrading::of(const Layout& polynomials, std::size_t variables) {
    for (const MonomialList& terms : polynomials) {
        for (std::size_t i = 1; i < terms.size(); ++i) {
            if (total_degree(terms[i]) != total_degree(terms[0])) {
                return std::nullopt;
            }
        }
    }
    const std::vector<Grading> gradings = Grading::all_of(polynomials, variables);
    FineGrading fine(variables);
    Random random(0);
    for (const Grading& grading : gradings) {
        fine.grading_.subtract(random.below(weight_prime), grading);
    }
    return gradings.size() < 2 ? std::nullopt : std::optional(std::move(fine));
}

std::vector<std::vector<Pair>> FineGrading::split(std::span<const Pair> pairs,
                                                  const MonomialTable& table,
                                                  std::size_t count) const {
    std::vector<std::vector<Pair>> parts(count);
    for (const Pair& pair : pairs) {
        parts[Random(grading_.degree(table[pair.lcm])).below(count)].push_back(pair);
    }
    std::erase_if(parts, std::mem_fn(&std::vector<Pair>::empty));
    return parts;
}

}  // namespace gbmod::detail
