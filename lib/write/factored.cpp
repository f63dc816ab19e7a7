#include "lib/write/factored.hpp"

#include "lib/engine/work.hpp"
#include "lib/polynomial/domains.hpp"
#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/parameters.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

/// Each power of a factor takes a division, and factoring is dense in the degrees.
constexpr std::uint64_t highest_factored_degree = 200;
/// That of about 100,000 terms, which took longer to compute.
constexpr double longest_factoring = work_of::second / 4;

using Speller = std::string (*)(const Polynomial&);

bool may_factor(const Polynomial& f) {
    const std::uint64_t degree = total_degree(numerator_of(f));
    return f.size() > 1 && degree > 1 && degree <= highest_factored_degree &&
           factoring_work(f) <= longest_factoring;
}

std::string expanded_text(const Polynomial& f) {
    return f.to_string();
}

/// f as one term times powers of sums, each of which is written by `spell`.
std::string product_text(const Polynomial& f, Speller spell) {
    const ParameterPolynomials domain(symbols_of(f.ring()).size(), f.ring().characteristic());
    FlintPolynomial rest = domain.from_terms(numerator_of(f));
    Polynomials sums;
    for (const FlintPolynomial& factor : domain.factors(rest)) {
        if (factor.get()->length > 1) {
            sums.push_back(canonical(make_polynomial(f.ring(), factor.terms())));
        }
    }
    std::ranges::sort(sums, simpler);
    std::string text;
    for (const Polynomial& sum : sums) {
        const Exponent power = remove_factor(domain, rest, domain.from_terms(numerator_of(sum)));
        text += "*(" + spell(sum) + (power > 1 ? ")^" + std::to_string(power) : ")");
    }
    const Polynomial term = make_polynomial(f.ring(), rest.terms(), denominator_of(f));
    const std::string first = term.to_string();
    if (!sums.empty() && (first == "1" || first == "-1")) {
        return (first == "1" ? "" : "-") + text.substr(1);
    }
    return first + text;
}

/// With each coefficient as a product where that is shorter.
std::string collected_text(const Polynomial& f) {
    const Ring& ring = f.ring();
    if (is_constant(f) || coefficients_of(ring).parameters == 0) {
        return f.to_string();
    }
    std::string text;
    for (const auto& [monomial, coefficient] : collect(numerator_of(f), ring.variables().size())) {
        IntegerPolynomial terms(symbols_of(ring).size());
        append_product(terms, monomial, coefficient);
        const Polynomial part = make_polynomial(ring, std::move(terms), denominator_of(f));
        const Polynomial scalar = from_parameters(ring, coefficient) / denominator_of(f);
        std::string own = part.to_string();
        if (may_factor(scalar)) {
            std::string product = product_text(scalar, expanded_text);
            if (total_degree(monomial) > 0) {
                product += '*' + exact_quotient(part, scalar).to_string();
            }
            own = product.size() < own.size() ? product : own;
        }
        text += text.empty() ? own : own.starts_with('-') ? " - " + own.substr(1) : " + " + own;
    }
    return text;
}

/// Whether the parenthesis that opens the text closes it.
bool closes_last(const std::string& text) {
    int open = 0;
    const auto closes = [&](char c) { return (open += c == '(' ? 1 : c == ')' ? -1 : 0) == 0; };
    return std::ranges::find_if(text, closes) + 1 == text.end();
}

}  // namespace

std::optional<std::string> factored_text(const Polynomial& f) {
    if (!may_factor(f)) {
        return std::nullopt;
    }
    std::string text = product_text(f, collected_text);
    // One irreducible factor needs no parentheses.
    if (text.starts_with('(') && closes_last(text)) {
        text = text.substr(1, text.size() - 2);
    }
    return text.size() < f.to_string().size() ? std::optional(std::move(text)) : std::nullopt;
}

}  // namespace gbmod::detail
