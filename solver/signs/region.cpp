#include "solver/signs/region.hpp"

#include "lib/polynomial/factors.hpp"
#include "solver/signs/linear_clash.hpp"

namespace gbmod::detail {
namespace {

/// Within these, a test costs about as little as the smallest system that it can spare.
constexpr std::size_t most_terms = 100;
constexpr std::uint64_t highest_tested_degree = 64;
constexpr double most_products = 1e4;
constexpr double product_work = 2 * work_of::microsecond;

bool is_testable(const Polynomial& f) {
    return f.size() <= most_terms && degree_of(f) <= highest_tested_degree;
}

/// Takes the first variable of the equation out of f. False if the result is too large.
bool substitute_into(Polynomial& f, const Polynomial& solved, Meter& meter) {
    const std::size_t v = occurring(solved)[0];
    const Exponent power = degrees(f)[v];
    if (power == 0) {
        return true;
    }
    auto products = static_cast<double>(f.size());
    for (Exponent k = 1; k <= power; ++k) {
        products *= static_cast<double>(solved.size() + k - 2) / k;
    }
    if (products > most_products) {
        return false;
    }
    meter.charge(product_work * products);
    f = on_zeros_of(f, solved, v);
    return is_testable(f);
}

/// f divided by the coefficient of its first variable, if it is linear in that with a constant one.
std::optional<Polynomial> solved_form(const Polynomial& f) {
    const std::vector<std::size_t> own = occurring(f);
    if (own.empty()) {
        return std::nullopt;
    }
    const auto [power, coefficient] = powers_of(f, own[0])[0];
    return power == 1 && is_constant(coefficient)
               ? std::optional(f / coefficient.term(0).coefficient)
               : std::nullopt;
}

bool always_holds(const SignCondition& condition) {
    const Polynomial& f = condition.f;
    return is_constant(f) && condition.allows(f.is_zero() ? 0 : sgn(f.term(0).coefficient));
}

}  // namespace

void Region::require(SignCondition condition, Meter& meter) {
    Polynomial& f = condition.f;
    const auto take_out = [&](const Polynomial& g) { return substitute_into(f, g, meter); };
    if (!is_testable(f) || !std::ranges::all_of(solved_, take_out) || always_holds(condition)) {
        return;
    }
    const auto solved = condition.kind == SignCondition::zero ? solved_form(f) : std::nullopt;
    if (!solved) {
        if (std::ranges::none_of(conditions_, [&](const SignCondition& other) {
                return other.kind == condition.kind && other.f == f;
            })) {
            conditions_.push_back(std::move(condition));
        }
        return;
    }
    solved_.push_back(*solved);
    const std::size_t v = occurring(f)[0];
    const auto changed = std::ranges::stable_partition(
        conditions_, [&](const SignCondition& other) { return degrees(other.f)[v] == 0; });
    const std::vector<SignCondition> again(changed.begin(), changed.end());
    conditions_.erase(changed.begin(), changed.end());
    for (const SignCondition& other : again) {
        require(other, meter);
    }
}

bool Region::is_evidently_empty(RealLine& line, Meter& meter) const {
    std::map<std::size_t, std::vector<SignCondition>> by_variable;
    for (const SignCondition& condition : conditions_) {
        if (const std::vector<std::size_t> own = occurring(condition.f); own.size() == 1) {
            by_variable[own[0]].push_back(condition);
        }
    }
    return std::ranges::any_of(by_variable,
                               [&](const auto& own) { return line.clash(own.second, meter); }) ||
           clash_linearly(conditions_, meter);
}

}  // namespace gbmod::detail
