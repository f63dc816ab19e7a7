#include "solver/points/closed_forms.hpp"

#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/integers.hpp"
#include "lib/write/factored.hpp"

namespace gbmod {
namespace {

using namespace detail;

mpz_class integer_content(const Polynomial& f) {
    return common_divisor(numerator_of(f).coefficients);
}

std::string enclosed(const std::string& text) {
    return text.find_first_of(" *") == std::string::npos ? text : '(' + text + ')';
}

/// Whether one of the characters stands outside all parentheses.
bool has_outer(const std::string& text, std::string_view characters) {
    int open = 0;
    return std::ranges::any_of(text, [&](char c) {
        open += c == '(' ? 1 : c == ')' ? -1 : 0;
        return open == 0 && characters.find(c) != std::string_view::npos;
    });
}

std::string form_text(const ClosedForm& form, bool factors) {
    const auto& [variable, numerator, radicand, denominator] = form;
    const auto shorter = [&](const Polynomial& f) {
        return factors ? factored_text(f) : std::nullopt;
    };
    const std::optional<std::string> product = shorter(numerator);
    std::string top = product ? *product : numerator.to_string();
    bool single = product ? !has_outer(top, " ") : numerator.size() == 1;
    if (!radicand.is_zero()) {
        single = numerator.is_zero();
        top = (single ? "±" : top + " ± ") + "sqrt(" +
              shorter(radicand).value_or(radicand.to_string()) + ')';
    }
    if (denominator != Polynomial(denominator.ring(), 1)) {
        const std::optional<std::string> bottom = shorter(denominator);
        top = (single ? top : '(' + top + ')') + '/' +
              (bottom && !has_outer(*bottom, " */") ? *bottom
               : bottom                             ? '(' + *bottom + ')'
                                                    : enclosed(denominator.to_string()));
    }
    return variable + " = " + top;
}

}  // namespace

std::vector<ClosedForm> closed_forms(const Basis& lex) {
    const Ring& ring = lex.ring();
    if (ring.order() != Order::lex()) {
        throw InputError("closed forms need a basis in lex");
    }
    std::vector<ClosedForm> forms;
    std::size_t last = ring.variables().size();
    for (const Polynomial& f : lex.polynomials()) {
        // The first element with a variable has the lowest degree in it.
        if (is_constant(f) || std::exchange(last, occurring(f)[0]) == occurring(f)[0]) {
            continue;
        }
        const auto powers = powers_of(f, last);
        const auto coefficient = [&](Exponent power) {
            const auto found =
                std::ranges::find(powers, power, &std::pair<Exponent, Polynomial>::first);
            return found == powers.end() ? Polynomial(ring) : found->second;
        };
        const std::string& name = ring.variables()[last];
        if (powers[0].first == 1) {
            forms.push_back({name, -coefficient(0), Polynomial(ring), coefficient(1)});
        } else if (powers[0].first == 2 && ring.characteristic() != 2) {
            // With b halved where it can be, as in the school formula.
            const Polynomial b = coefficient(1);
            const bool even = ring.characteristic() != 0 || integer_content(b) % 2 == 0;
            const Polynomial half = even ? b / 2 : b;
            forms.push_back({name, -half,
                             half * half - coefficient(2) * coefficient(0) * (even ? 1 : 4),
                             coefficient(2) * (even ? 1 : 2)});
        }
    }
    return forms;
}

std::string ClosedForm::to_string() const {
    return form_text(*this, false);
}

std::string detail::shortest_text(const ClosedForm& form) {
    return form_text(form, true);
}

}  // namespace gbmod
