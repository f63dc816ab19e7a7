// Names: with indices, in ranges, and those that a language gives a meaning.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "lib/polynomial/names.hpp"
#include "lib/read/words.hpp"

namespace gbmod::detail::script {
namespace {

using enum Language;

constexpr std::array<Words, 4> transcendental_constants{{
    {sympy, " pi E oo zoo nan EulerGamma Catalan "},
    {sage,
     " pi e oo infinity Infinity NaN euler_gamma catalan log2 khinchin glaisher mertens "
     "twinprime "},
    {maple, " Pi infinity undefined "},
    {mathematica,
     " Pi \u03c0 E Degree Infinity ComplexInfinity Indeterminate EulerGamma Catalan Glaisher "
     "Khinchin GoldenAngle "},
}};

/// No symbols, though they have no value here.
constexpr std::array<Words, 6> reserved_words{{
    {python, " True False None _ TribonacciConstant "},
    {maple, " true false FAIL "},
    {mathematica, " True False Null "},
    {singular, " _ timer rtimer "},
    {macaulay2, " oo ooo true false null endl "},
    {magma, " true false "},
}};

/// Each name with each of the indices.
Names extended(const Names& names, const std::vector<long>& indices, const char* before) {
    Names longer;
    for (const std::string& name : names) {
        for (const long index : indices) {
            longer.push_back(fmt::format("{}{}{}", name, before, index));
        }
    }
    return longer;
}

/// x_3 is x and 3, and x[1,2] is x and 1, 2.
std::pair<std::string, std::vector<long>> stem_and_indices(const std::string& name) {
    const std::size_t end =
        name.ends_with(']') ? name.rfind('[') : name.find_last_not_of("0123456789");
    std::vector<long> indices;
    for (std::size_t at = end + 1; at < name.size() && is_digit(name[at]) && name.size() < 1000;) {
        const std::size_t length = std::min(name.find_first_of(",]", at), name.size()) - at;
        indices.push_back(std::stol(name.substr(at, std::min<std::size_t>(length, 10))));
        at += length + 1;
    }
    return {name.substr(0, end + 1), indices};
}

}  // namespace

std::string Reading::spelled(const std::string& name, std::string_view place) {
    if (const auto known = spellings_.find(name); known != spellings_.end()) {
        originals_[known->second] = name;
        return known->second;
    }
    std::string text;
    for (const char c : name) {
        text += c == '\'' ? "_prime" : (c == '$' ? "_dollar" : std::string(1, c));
    }
    if (!is_name(text)) {
        throw Problem{place, fmt::format("'{}' cannot be the name of a variable", name)};
    }
    if (text != name) {
        originals_[text] = name;
    }
    return text;
}

Value Reading::builtin(std::string_view name, std::string_view place) {
    if (speaks(macaulay2)
            ? name == "ii"
            : !speaks(with_rings) && (name == imaginary_unit_ || (speaks(sage) && name == "i"))) {
        return raise(constant(-1, place, Type::field), constant({1, 2}, place, Type::field), place);
    }
    if (name == (speaks(sage) ? "golden_ratio" : "GoldenRatio") && speaks(python | mathematica)) {
        const Value half = constant({1, 2}, place, Type::field);
        return combine_scalars(half, '+', raise(constant({5, 4}, place, Type::field), half, place),
                               place);
    }
    if (row_of(transcendental_constants, language_, name) != nullptr) {
        return unknown({place, fmt::format("{} is not algebraic; write a parameter for it", name)});
    }
    if (!speaks(with_free_names) && is_one_of(name, " QQ RR CC AA QQbar ")) {
        Datum field = *ring_value({}, place);
        field.text = name;
        return made(std::move(field));
    }
    if (is_one_of(name, speaks(maple) ? " Groebner PolynomialIdeals " : " sympy sp sym sy ") &&
        speaks(maple | sympy)) {
        return made({.kind = Kind::module, .place = place, .text = "sympy"});
    }
    if (speaks(singular) && name == "basering" && ring_) {
        return made({.kind = Kind::ring, .place = place, .ring = ring_});
    }
    const bool is_integers = name == "ZZ" && !speaks(with_free_names);
    if (is_integers || row_of(reserved_words, language_, name) != nullptr) {
        Datum word =
            *unknown(is_integers ? Problem{place, "the coefficients must be a field, such as QQ"}
                                 : not_understood(place));
        word.text = name;
        return made(std::move(word));
    }
    return nullptr;
}

Value Reading::free_symbol(const std::string& name, std::string_view place) {
    if (const auto known = free_.find(name); known != free_.end()) {
        return known->second;
    }
    // Mathematica's own functions begin with a capital, as Prime[3] does.
    const std::string_view stem = std::string_view(name).substr(0, name.find('['));
    const bool may_be_builtin =
        speaks(maple)
            ? is_one_of(name, " gamma Catalan ")
            : speaks(mathematica) && stem != name && stem[0] >= 'A' && stem[0] <= 'Z' &&
                  (stem.size() > 2 ? stem[1] >= 'A' && stem[1] != '_' && !is_digit(stem.back())
                                   : is_one_of(stem, " N D Re Im "));
    if (surely_speaks(mathematica) && name.find('_') != std::string::npos &&
        is_digit(name.back())) {
        note(place, "an underscore is part of a name here; in Mathematica it makes a pattern");
    }
    return free_[name] =
               symbol({.name = spelled(name, place), .may_be_builtin = may_be_builtin}, place);
}

Value Reading::named(std::string_view name, std::string_view place) {
    if (Value value = look_up(name)) {
        if (!value->is(Kind::scalar)) {
            return value;
        }
        // So that an error points here, and not at the definition.
        Datum here = *value;
        here.place = place;
        return made(std::move(here));
    }
    if (assigns(name, language_)) {
        stop_at(place);
    }
    if (speaks(singular) && ring_) {
        const auto spelling = spellings_.find(name);
        const std::string own(spelling == spellings_.end() ? name : spelling->second);
        if (ring_->has(own)) {
            return symbol({own}, place, ring_);
        }
        if (is_monomial(name)) {
            return monomial(place, nullptr);
        }
    }
    if (Value value = spellings_.contains(name) ? nullptr : builtin(name, place)) {
        return value;
    }
    const std::string_view stem = name.substr(0, word_length(name));
    if (stem != name && is_function_name(stem) && speaks(mathematica | singular)) {
        throw Problem{place, refusal_of_function(stem)};
    }
    if (!loaded_.empty() || (speaks(with_rings) && ring_)) {
        const bool is_elsewhere = values_.contains(name);
        Datum word = *unknown(
            !loaded_.empty() && !speaks(with_rings)
                ? not_understood(loaded_)
                : Problem{place,
                          fmt::format(is_elsewhere
                                          ? fmt::runtime("'{}' belongs to another ring")
                                          : fmt::runtime("'{}' is not a variable of the ring"),
                                      name)},
            !speaks(with_rings));
        word.text = name;
        return made(std::move(word));
    }
    return free_symbol(std::string(name), place);
}

Names Reading::names_in_range(const Syntax& range) {
    const std::optional<Names> from = names_of(range.parts[0], true);
    const std::optional<Names> to = names_of(range.parts[1], true);
    if (from && to && from->size() == 1 && to->size() == 1 && range.text == "..") {
        const std::string& first = from->front();
        const std::string& last = to->front();
        Names names;
        if (first.size() == 1 && last.size() == 1 && (first[0] < 'a') == (last[0] < 'a')) {
            for (char letter = first[0]; letter <= last[0]; ++letter) {
                names.emplace_back(1, letter);
            }
            return names;
        }
        const auto [stem, low] = stem_and_indices(first);
        const auto [other, high] = stem_and_indices(last);
        names = {stem};
        for (std::size_t i = 0; stem == other && low.size() == high.size() && i < low.size(); ++i) {
            if ((high[i] - low[i] + 1) * std::ssize(names) > longest_range) {
                source_.fail(range.place(), "more than 10000 variables and parameters");
            }
            std::vector<long> indices;
            for (long index = low[i]; index <= high[i]; ++index) {
                indices.push_back(index);
            }
            names = extended(names, indices, i == 0 ? "" : ",");
            if (i + 1 == low.size()) {
                std::ranges::for_each(
                    names, [&](std::string& s) { s += first.ends_with(']') ? "]" : ""; });
                return names;
            }
        }
    }
    throw Problem{range.place(), "this range of names is not understood; write them out"};
}

std::optional<Names> Reading::names_of(const Syntax& tree, bool declares) {
    if (tree.kind == Form::name) {
        return Names{std::string(tree.text)};
    }
    if (tree.is(Form::prefix, "symbol")) {
        return names_of(tree.parts[0], declares);
    }
    if (speaks(macaulay2) && tree.is(Form::binary, "..")) {
        const bool of_numbers =
            !declares && tree.parts[0].kind == Form::name && whole_number(evaluate(tree.parts[0]));
        return of_numbers ? std::nullopt : std::optional(names_in_range(tree));
    }
    if (speaks(macaulay2)
            ? !tree.is(Form::binary, "_")
            : tree.kind != (speaks(singular | mathematica) ? Form::call : Form::index) ||
                  !is_one_of(tree.text, " ( [ ")) {
        return std::nullopt;
    }
    std::span<const Syntax> parts = tree.parts;
    if (parts[0].is(Form::name, "Subscript") && parts.size() > 2) {
        parts = parts.subspan(1);
    }
    std::optional<Names> names = names_of(parts[0], declares);
    if (!names || parts.size() < 2) {
        return std::nullopt;
    }
    if (const Datum* const whole = names->size() == 1 ? peek(names->front()) : nullptr;
        whole != nullptr && !declares && !whole->is(Kind::scalar)) {
        return std::nullopt;
    }
    // What is no plain index is evaluated again by the caller, so it must have no effects.
    const auto is_plain = [](const auto& self, const Syntax& index) -> bool {
        return index.kind <= Form::chain || index.kind == Form::prefix ||
                       index.is(Form::binary, "..") || index.is(Form::binary, "^")
                   ? std::ranges::all_of(index.parts,
                                         [&](const Syntax& s) { return self(self, s); })
                   : false;
    };
    Values indices;
    for (const Syntax& part : parts.subspan(1)) {
        if (!is_plain(is_plain, part)) {
            return std::nullopt;
        }
        indices.push_back(evaluate(part));
    }
    if (speaks(macaulay2)) {
        indices = leaves_of(indices[0]);
        // As in x_a, where a is a symbol.
        if (parts[1].kind == Form::name &&
            (is_symbol(indices[0]) || indices[0]->text == parts[1].text) &&
            !indices[0]->is(Kind::ring)) {
            return Names{fmt::format("{}_{}", names->front(), parts[1].text)};
        }
    }
    const bool is_subscript = speaks(macaulay2) && indices.size() == 1;
    const char* before = is_subscript ? "_" : (speaks(singular) ? "(" : "[");
    for (const Value& index : indices) {
        std::vector<long> numbers;
        for (const Value& item : speaks(singular) ? leaves_of(index) : Values{index}) {
            const std::optional<mpz_class> number = whole_number(item);
            if (!number || !number->fits_sint_p() || item->type == Type::floating) {
                return std::nullopt;
            }
            numbers.push_back(number->get_si());
        }
        if (std::ssize(numbers) * std::ssize(*names) > longest_range) {
            source_.fail(tree.place(), "more than 10000 variables and parameters");
        }
        names = extended(*names, numbers, std::exchange(before, ","));
    }
    for (std::string& name : *names) {
        name += is_subscript ? "" : (speaks(singular) ? ")" : "]");
    }
    return indices.empty() || names->empty() ? std::nullopt : names;
}

Names Reading::declared_names(const Value& value) {
    Names names;
    for (const Value& leaf : leaves_of(value)) {
        if (is_symbol(leaf)) {
            names.emplace_back(word_of(leaf));
            continue;
        }
        for (std::string_view rest = need(leaf, Kind::string).text; !rest.empty();) {
            const std::string_view word = rest.substr(0, rest.find_first_of(", \n\t"));
            rest.remove_prefix(std::min(rest.size(), word.size() + 1));
            if (!word.empty()) {
                names.push_back(spelled(std::string(word), leaf->place));
            }
        }
    }
    return names;
}

Names Reading::declared_names(const Syntax& tree) {
    Names names;
    if (tree.kind == Form::list || tree.kind == Form::enclosed) {
        for (const Syntax& part : tree.parts) {
            std::ranges::move(declared_names(part), std::back_inserter(names));
            if (std::ssize(names) > longest_range) {
                source_.fail(part.place(), "more than 10000 variables and parameters");
            }
        }
        return names;
    }
    // Macaulay2 evaluates them, so that a name can stand for a list or for another symbol.
    const Datum* const bound = tree.kind == Form::name ? peek(tree.text) : nullptr;
    const bool evaluates = speaks(macaulay2) && bound != nullptr &&
                           (bound->is(Kind::list) || has_only_symbols(look_up(tree.text)));
    const std::optional<Names> written = evaluates ? std::nullopt : names_of(tree, true);
    if (!written) {
        return declared_names(evaluate(tree));
    }
    for (const std::string& name : *written) {
        if (tree.is(Form::binary, "_") && tree.parts[1].kind == Form::enclosed) {
            const std::size_t mark = name.rfind('_');
            spellings_[name] = fmt::format("{}[{}]", name.substr(0, mark), name.substr(mark + 1));
        }
        names.push_back(spelled(name, tree.place()));
    }
    return names;
}

}  // namespace gbmod::detail::script
