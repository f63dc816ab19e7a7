// The system's ring where the script declares none, and what it assumes of the unknowns.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "lib/polynomial/names.hpp"

namespace gbmod::detail::script {
namespace {

using enum Language;

/// What gbmod writes before a script, without the marks of a comment.
std::vector<std::string_view> opening_comments(std::string_view text) {
    std::vector<std::string_view> lines;
    while (text.starts_with('#') || text.starts_with("(* ")) {
        std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(text.size(), line.size() + 1));
        line.remove_prefix(std::min(line.find(' '), line.size() - 1) + 1);
        line.remove_suffix(line.ends_with(" *)") ? 3 : 0);
        lines.push_back(line);
    }
    return lines;
}

/// SymPy's generators go by their stems, x to z, p to w, a to o and then all others, and then by
/// the numbers at their ends.
auto sympy_rank(const std::string& name) {
    const std::size_t length = name.find_last_not_of("0123456789") + 1;
    const std::string_view letters = "xyzpqrstuvwabcdefghijklmno";
    return std::tuple(length == 1 ? letters.find(name[0]) : std::string_view::npos,
                      name.substr(0, length), mpz_class('0' + name.substr(length), 10));
}

/// Each says that a symbol is real, and how it compares with 0.
constexpr std::array<std::pair<std::string_view, std::string_view>, 6> known_assumptions{{
    {"real", ""},
    {"positive", ">"},
    {"negative", "<"},
    {"nonnegative", ">="},
    {"nonpositive", "<="},
    {"nonzero", "!="},
}};

}  // namespace

// The formats that have no ring get theirs from the comments that gbmod itself writes.
void Reading::read_own_comments() {
    constexpr std::string_view stands_for = " stands for ";
    constexpr std::string_view characteristic = ", characteristic ";
    std::string_view parameters;
    for (const std::string_view line : opening_comments(source_.text())) {
        const std::size_t stands = line.find(stands_for);
        const std::size_t field = line.find(characteristic);
        if (line.starts_with("order ") && field != std::string_view::npos && field > 6) {
            const std::string_view rest = line.substr(field + characteristic.size());
            const std::string_view digits = rest.substr(0, rest.find(", for generic values"));
            if (!digits.empty() && std::ranges::all_of(digits, is_digit)) {
                commented_.order = line.substr(6, field - 6);
                commented_.characteristic = digits;
            }
        } else if (commented_.order.empty()) {
            continue;
        } else if (line.starts_with("parameters ") && stands == std::string_view::npos) {
            parameters = line.substr(line.find(' '));
        } else if (stands != std::string_view::npos &&
                   is_name(line.substr(stands + stands_for.size()))) {
            spellings_.emplace(line.substr(0, stands), line.substr(stands + stands_for.size()));
        }
    }
    while (!parameters.empty() && !speaks(python)) {
        const std::size_t end = std::min(parameters.find(", "), parameters.size());
        const std::string name(parameters.substr(0, end).substr(std::min<std::size_t>(end, 1)));
        commented_.parameters.push_back(spellings_.contains(name) ? spellings_.at(name) : name);
        parameters.remove_prefix(std::min(end + 1, parameters.size()));
    }
}

// Those that the script lists or implies, or none if it leaves them open.
Names Reading::unknowns_among(const Names& occurring) {
    Names names;
    for (const Formula f : request_.unknowns) {
        names.push_back(formulas_->as_symbol(f)->name);
    }
    if (names.empty() && speaks(sympy) && request_.purpose == Request::Purpose::basis) {
        names = occurring;
        std::ranges::stable_sort(names, {}, sympy_rank);
    } else if (names.empty() && listed_unknowns_) {
        names = declared_names(listed_unknowns_);
        // A call that is not given the list takes every symbol as an unknown.
        if (asked_ && !std::ranges::all_of(occurring,
                                           [&](const std::string& s) { return holds(names, s); })) {
            names.clear();
        }
    }
    return names;
}

Domain Reading::domain_of(const Value& system, const std::vector<Formula>& symbols) {
    SharedDomain ring = system->ring;
    for (const Value& leaf : ring ? Values() : leaves_of(system)) {
        ring = common_ring(ring, leaf->ring, leaf->place);
    }
    const auto is_declared = [&](Formula f) { return formulas_->as_symbol(f)->is_declared; };
    if ((!ring || ring->variables.empty()) && std::ranges::none_of(symbols, is_declared)) {
        if (!ring_ && failed_ring_) {
            throw Problem(*failed_ring_);
        }
        if (ring_ && (!ring || common_ring(ring_, ring, system->place) == ring_)) {
            ring = ring_;
        } else if (ring && speaks(with_rings)) {
            throw Problem{system->place, "this lies in a field, and not in a ring of polynomials"};
        }
    }
    if (ring && !ring->variables.empty()) {
        for (const Formula f : symbols) {
            if (const std::string& name = formulas_->as_symbol(f)->name; !ring->has(name)) {
                throw Problem{(*formulas_)[f].place,
                              fmt::format("'{}' is not a variable of the ring", name)};
            }
        }
        has_ring_ = true;
        return *ring;
    }
    Domain domain = ring ? *ring : field_;
    if (!asked_ && listed_unknowns_ && !commented_.order.empty()) {
        domain.order = commented_.order;
        domain.characteristic = commented_.characteristic;
        domain.parameters = commented_.parameters;
    } else if (!ring) {
        domain.order = request_.order;
        domain.characteristic = request_.characteristic;
    }
    // The declared symbols first, and then the others by their names.
    std::set<std::string, std::less<>> present;
    for (const Formula f : symbols) {
        present.insert(formulas_->as_symbol(f)->name);
    }
    Names others;
    std::ranges::copy_if(present, std::back_inserter(others),
                         [&](const std::string& name) { return !holds(declared_, name); });
    std::ranges::sort(others, naturally_less);
    others.insert(others.begin(), declared_.begin(), declared_.end());
    Names occurring;
    std::ranges::copy_if(others, std::back_inserter(occurring), [&](const std::string& name) {
        return present.contains(name) && !domain.has(name);
    });
    domain.variables = unknowns_among(occurring);
    if (domain.variables.empty()) {
        domain.variables = occurring;
    } else if (!request_.unknowns.empty() || request_.purpose != Request::Purpose::basis) {
        std::ranges::copy_if(others, std::back_inserter(domain.parameters),
                             [&](const std::string& name) { return !domain.has(name); });
    }
    if (speaks(mathematica) && request_.purpose == Request::Purpose::basis &&
        !domain.parameters.empty() && !request_.has_generic_parameters) {
        note(request_.place,
             fmt::format(
                 "the unlisted names ({}) are generic parameters here, and last variables in "
                 "Mathematica; for that, list them",
                 fmt::join(domain.parameters, ", ")));
    }
    return domain;
}

void Reading::check_symbols(const Domain& domain, const std::vector<Formula>& symbols) {
    std::map<std::string_view, const Symbol*> seen;
    for (const Formula f : symbols) {
        const Symbol& own = *formulas_->as_symbol(f);
        const std::string_view place = (*formulas_)[f].place;
        if (own.assigned && (!asked_ || own.assigned->second < request_.time)) {
            throw Problem{
                own.assigned->first,
                fmt::format("'{}' gets a value after it was used; give it that first", own.name)};
        }
        if (seen.try_emplace(own.name, &own).first->second->assumptions != own.assumptions) {
            throw Problem{place,
                          fmt::format("two different symbols are called '{}'; keep one", own.name)};
        }
        const bool is_listed =
            holds(domain.variables, own.name) && (!request_.unknowns.empty() || listed_unknowns_);
        if (own.may_be_builtin && !is_listed && !spellings_.contains(own.name)) {
            if (!speaks(maple) || holds(domain.variables, own.name)) {
                throw not_understood(place);
            }
            note(place, fmt::format("'{}' is a parameter here, and a constant in Maple", own.name));
        }
    }
}

// gbmod seeks only real solutions once there is an inequality, so 1 > 0 asks for just that.
Values Reading::conditions_on(const Domain& domain, const std::vector<Formula>& symbols,
                              bool has_inequality) {
    const bool solves = request_.purpose != Request::Purpose::basis;
    if (is_one_of(request_.place, " nonlinsolve solve_poly_system ") ||
        domain.characteristic != "0") {
        return {};
    }
    Values conditions;
    std::set<std::string> real;
    std::string_view place = request_.real;
    for (const Formula f : symbols) {
        const Symbol& own = *formulas_->as_symbol(f);
        if (own.assumptions.empty() || !holds(domain.variables, own.name) ||
            !real.insert(own.name).second) {
            continue;
        }
        for (const std::string_view word : own.assumptions) {
            const auto* const known = std::ranges::find(
                known_assumptions, word, &std::pair<std::string_view, std::string_view>::first);
            place = word;
            if (known == known_assumptions.end() && solves) {
                throw not_understood(word);
            }
            if (known != known_assumptions.end() && !known->second.empty()) {
                const Value variable = made({.kind = Kind::scalar, .place = word, .formula = f});
                conditions.push_back(compare(variable, known->second, integer(0, word), word));
                has_inequality = has_inequality || word != "nonzero";
            }
        }
    }
    if (!solves) {
        return conditions;
    }
    const bool all_are_real =
        !request_.real.empty() || (!real.empty() && real.size() == domain.variables.size());
    if (all_are_real && !has_inequality) {
        note(place, "only real solutions are sought");
        conditions.push_back(compare(integer(1, place), ">", integer(0, place), place));
    } else if (!all_are_real && !real.empty()) {
        note(place, has_inequality
                        ? "this makes every unknown real here, and only some in that system"
                        : "only some unknowns are real, which is not applied; for the real "
                          "solutions, use solve --real");
    }
    return conditions;
}

}  // namespace gbmod::detail::script
