// Making values, and looking into them.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lib/polynomial/names.hpp"
#include "lib/read/numbers.hpp"

namespace gbmod::detail::script {
namespace {

using enum Language;

#ifdef GBMOD_FUZZING
constexpr std::size_t most_items = 1'000;
#else
constexpr std::size_t most_items = 1'000'000;
#endif
/// A list that grows by one item in each of 10,000 statements has copied so many.
constexpr std::size_t most_copied_items = 60 * most_items;
constexpr unsigned deepest_lists = 200;

}  // namespace

Value Reading::made(Datum datum) {
    datum.number = datum.number == 0 ? ++count_ : datum.number;
    return std::make_shared<const Datum>(std::move(datum));
}

Value Reading::unknown(Problem problem, bool is_symbolic) {
    return made({.kind = Kind::unknown,
                 .place = problem.place,
                 .is_symbolic = is_symbolic,
                 .problem = std::make_shared<const Problem>(std::move(problem))});
}

Value Reading::constant(mpq_class value, std::string_view place, Type type) {
    return made({.kind = Kind::scalar,
                 .place = place,
                 .formula = formulas_->number(std::move(value), place),
                 .type = type});
}

Value Reading::integer(const mpz_class& value, std::string_view place) {
    const bool is_machine = speaks(singular) && value.fits_sint_p();
    return constant(value, place,
                    is_machine ? Type::machine_integer
                               : (surely_speaks(sympy) ? Type::python_integer : Type::integer));
}

Value Reading::literal(std::string_view text) {
    std::string digits(text);
    if (speaks(singular) && text.find('.') == std::string_view::npos) {
        const std::string_view fraction = text.substr(0, text.find_first_not_of("0123456789/"));
        const std::string_view top = fraction.substr(0, fraction.find('/'));
        Value value = integer(mpz_class(std::string(top), 10), text);
        if (top != text) {
            value = cast(ring_, value);
        }
        if (top != fraction) {
            const std::string_view bottom = fraction.substr(top.size() + 1);
            value = combine_scalars(value, '/', integer(mpz_class(std::string(bottom), 10), bottom),
                                    bottom);
        }
        return monomial(text.substr(fraction.size()), value);
    }
    std::erase_if(digits, [](char c) { return c == '_' || c == '\\' || c == '\n'; });
    if (const std::size_t kind = std::string_view("bBoOxX").find(digits[1]);
        kind != std::string_view::npos) {
        mpz_class value;
        if (value.set_str(digits.substr(2), kind < 2 ? 2 : (kind < 4 ? 8 : 16)) != 0) {
            throw not_understood(text);
        }
        return integer(value, text);
    }
    const bool is_exact = digits.find_first_of(".eE") == std::string::npos;
    if (const std::size_t mark = digits.find("*^"); mark != std::string::npos) {
        digits[mark] = 'e';
        digits.erase(mark + 1, 1);
    }
    // Never freed, as a reading that was given up can outlast the process's exit handlers.
    static const Ring& rationals = *new Ring({});
    const mpq_class value = source_.at(text, [&] { return number_of(rationals, digits); });
    return is_exact && value.get_den() == 1
               ? integer(value.get_num(), text)
               : constant(value, text, is_exact ? Type::field : Type::floating);
}

Value Reading::symbol(Symbol symbol, std::string_view place, const SharedDomain& ring) {
    const bool varies = speaks(singular) && ring && holds(ring->variables, symbol.name);
    return made({.kind = Kind::scalar,
                 .place = place,
                 .is_symbolic = true,
                 .ring = ring,
                 .formula = formulas_->symbol(std::move(symbol), place),
                 .varies = varies});
}

Value Reading::list_of(const Values& items, std::string_view place, Kind kind, bool is_sequence) {
    Datum list{.kind = kind, .place = place, .size = 0, .depth = 1, .is_sequence = is_sequence};
    list.items.reserve(items.size());
    for (const Value& item : items) {
        if (item->is_sequence) {
            list.items.insert(list.items.end(), item->items.begin(), item->items.end());
            list.is_rearranged = list.is_rearranged || item->is_rearranged;
        } else {
            list.items.push_back(item);
        }
        list.size += std::max<std::size_t>(item->size, 1);
        list.depth = std::max(list.depth, item->depth + (item->is_sequence ? 0 : 1));
        list.is_symbolic = list.is_symbolic || item->is_symbolic;
        if (list.size > most_items) {
            source_.fail(place, "a list of a script has more than 1000000 items");
        }
        // A list of one list is that list, whatever is asked of either.
        if (items.size() == 1 && item->has_items()) {
            list.number = item->number;
            list.is_basis = item->is_basis;
            list.ring = item->ring;
        } else {
            using_.push_back(item->number);
        }
    }
    if (list.depth > deepest_lists) {
        source_.fail(place, "the lists of a script nest more than 200 deep");
    }
    if ((copied_items_ += list.items.size()) > most_copied_items) {
        source_.fail(place, "the lists of a script have more than 60000000 items in all");
    }
    return made(std::move(list));
}

Value Reading::gathered(const Values& parts, std::string_view place, Kind kind) {
    SharedDomain stated;
    SharedDomain ring;
    Values sequences;
    for (const Value& part : parts) {
        if (part->is(Kind::ring)) {
            stated = part->ring;
            continue;
        }
        Datum flat = *part;
        if (part->has_items()) {
            flat.items = part->depth > 1 ? leaves_of(part) : std::move(flat.items);
            flat.is_rearranged = part->is_rearranged || part->is_basis;
            flat.depth = 1;
            flat.is_sequence = true;
        }
        sequences.push_back(part->has_items() ? made(std::move(flat)) : part);
    }
    Datum list = *list_of(sequences, place, kind);
    bool is_known = list.items.empty();
    for (const Value& item : list.items) {
        is_known = is_known || !item->is(Kind::unknown);
    }
    if (!is_known) {
        Datum lost = *list.items[0];
        lost.number = 0;
        lost.is_ideal = kind == Kind::ideal;
        return made(std::move(lost));
    }
    for (const Value& part : sequences) {
        for (const Value& item : part->has_items() && !part->ring ? part->items : Values{part}) {
            if (stated && item->ring && item->ring != stated) {
                cast(stated, item);
            }
            ring = stated ? stated : common_ring(ring, item->ring, item->place);
        }
    }
    list.ring = stated ? stated : (ring || !speaks(with_rings) ? ring : ring_);
    return made(std::move(list));
}

Value Reading::option_of(std::string_view key, const Value& value) {
    if (value->depth >= deepest_lists) {
        source_.fail(key, "the lists of a script nest more than 200 deep");
    }
    return made({.kind = Kind::option,
                 .place = key,
                 .items = {value},
                 .size = value->size,
                 .depth = value->depth + 1,
                 .text = std::string(key)});
}

Value Reading::ring_value(Domain domain, std::string_view place) {
    if (domain.variables.size() + domain.parameters.size() > longest_range) {
        source_.fail(place, "more than 10000 variables and parameters");
    }
    return made(
        {.kind = Kind::ring, .place = place, .ring = std::make_shared<Domain>(std::move(domain))});
}

const Datum& Reading::need(const Value& value, Kind kind) {
    if (value->kind != kind) {
        throw value->problem ? *value->problem : not_understood(value->place);
    }
    return *value;
}

std::optional<mpz_class> Reading::whole_number(const Value& value) const {
    const mpq_class* const number =
        value->is(Kind::scalar) ? formulas_->as_number(value->formula) : nullptr;
    return number != nullptr && number->get_den() == 1 ? std::optional(number->get_num())
                                                       : std::nullopt;
}

long Reading::small_integer(const Value& value) const {
    const std::optional<mpz_class> number = whole_number(value);
    if (!number || !number->fits_sint_p() ||
        (speaks(sage) && value->ring && value->ring->characteristic != "0")) {
        throw value->problem ? *value->problem
                             : Problem{value->place, "a whole number below 2^31 is needed here"};
    }
    return number->get_si();
}

std::string_view Reading::word_of(const Value& value) const {
    if (is_symbol(value)) {
        return formulas_->as_symbol(value->formula)->name;
    }
    return value->is(Kind::option) ? std::string_view() : value->text;
}

bool Reading::is_symbol(const Value& value) const {
    return value->is(Kind::scalar) && formulas_->as_symbol(value->formula) != nullptr;
}

bool Reading::has_only_symbols(const Value& value) const {
    if (!value->has_items()) {
        return is_symbol(value);
    }
    return !value->items.empty() && std::ranges::all_of(value->items, [&](const Value& item) {
        return has_only_symbols(item);
    });
}

void Reading::note(std::string_view place, const std::string& doubt) {
    if (notes_.insert(doubt).second) {
        source_.note(place, doubt);
    }
}

}  // namespace gbmod::detail::script
