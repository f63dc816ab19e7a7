// The imports and the symbols of SymPy and Sage.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lib/polynomial/names.hpp"

namespace gbmod::detail::script {
namespace {

/// `sympy` for a module of algebra, `abc` for SymPy's letters, or else its own first name.
std::string module_named(Nodes path) {
    if (path.empty()) {
        return "";
    }
    const bool is_algebra = path[0].is_in(" sympy sage symengine gbmod fractions ");
    return is_algebra ? (path.back().is("abc") ? "abc" : "sympy") : std::string(path[0].text);
}

/// SymPy's ranges: x:3 is x0, x1 and x2, x1:3 is x1 and x2, and a:c is a, b and c.
Names names_in_word(std::string_view word, std::string_view place) {
    const std::size_t colon = word.find(':');
    if (colon == std::string_view::npos) {
        return {std::string(word)};
    }
    const std::string_view head = word.substr(0, colon);
    const std::string_view tail = word.substr(colon + 1);
    const std::size_t stem = head.find_last_not_of("0123456789") + 1;
    if (!tail.empty() && tail.size() < 6 && head.size() - stem < 6 &&
        std::ranges::all_of(tail, is_digit)) {
        return numbered(std::string(head.substr(0, stem)),
                        stem < head.size() ? std::stol(std::string(head.substr(stem))) : 0,
                        std::stol(std::string(tail)));
    }
    Names names;
    if (tail.size() == 1 && !head.empty() && (head.back() < 'a') == (tail[0] < 'a') &&
        word_length(tail) == 1 && stem == head.size()) {
        for (char letter = head.back(); letter <= tail[0]; ++letter) {
            names.push_back(std::string(head.substr(0, head.size() - 1)) + letter);
        }
    }
    if (names.empty()) {
        throw Problem{place, "this range of names is not understood; write them out"};
    }
    return names;
}

}  // namespace

Value Reading::declared_symbol(const std::string& name, std::string_view place,
                               std::vector<std::string_view> assumptions) {
    const std::string own = spelled(name, place);
    if (!holds(declared_, own)) {
        declared_.push_back(own);
    }
    if (std::ssize(declared_) > longest_range) {
        source_.fail(place, "more than 10000 variables and parameters");
    }
    return symbol({own, std::move(assumptions), true}, place);
}

Value Reading::from_module(std::string_view module, std::string_view name) {
    if (module == "abc") {
        return declared_symbol(std::string(name), name);
    }
    if (module == "sympy" && is_one_of(name, " abc all core polys polytools solvers ")) {
        return made({.kind = Kind::module, .place = name, .text = name == "abc" ? "abc" : "sympy"});
    }
    if (Value value = module == "sympy" ? builtin(name, name) : nullptr) {
        return value;
    }
    if (name == "sqrt" && is_one_of(module, " math numpy ")) {
        note(name, "that system rounds this to a floating-point number, and gbmod keeps it exact");
    } else if (module != "sympy" && !mutates(name) && !ends_script(name, language_)) {
        return unknown(not_understood(name));
    }
    return made({.kind = Kind::function, .place = name, .text = std::string(name)});
}

void Reading::run_import(Nodes statement) {
    const std::size_t keyword = find_any(statement, " import ");
    if (keyword + 1 >= statement.size()) {
        throw not_understood(statement[0].text);
    }
    const std::string module = module_named(statement.first(keyword).subspan(keyword > 0 ? 1 : 0));
    Nodes names = statement.subspan(keyword + 1);
    if (names[0].is("*")) {
        if (module == "abc") {
            // Its letters are symbols, which the constants I, E and pi must give way to.
            std::erase_if(values_, [](const auto& entry) { return entry.first.size() == 1; });
            for (const char* const name : {"I", "E", "S", "pi"}) {
                bind(name, symbol({name}, names[0].text), names[0].text);
            }
        } else if (module == "sympy") {
            for (const char* const name : {"I", "E", "S", "N", "O", "Q", "pi", "sqrt"}) {
                unbind(name);
            }
        } else {
            loaded_ = names[0].text;
        }
        return;
    }
    for (const Nodes part : split(names[0].is("(") ? names[0].inside : names)) {
        const std::size_t as = find_any(part, " as ");
        const std::string_view name = as + 1 < part.size() ? part[as + 1].text : part[0].text;
        bind(std::string(name),
             keyword > 0 ? from_module(module, part[0].text)
                         : made({.kind = Kind::module,
                                 .place = name,
                                 .text = module_named(part.first(as < part.size() ? as : 1))}),
             name);
    }
}

Value Reading::symbols_from(const Call& call) {
    std::vector<std::string_view> assumptions;
    bool is_list = call.arguments.size() != 1 || call.arguments[0]->has_items();
    for (const Value& option : call.options) {
        const Value& value = option->items[0];
        const bool is_true = word_of(value) == "True";
        if (option->text == "seq") {
            is_list = is_list || is_true;
        } else if (option->text == "domain" && value->is(Kind::string)) {
            assumptions.push_back(value->place);
        } else if (is_one_of(option->text, " cls commutative domain ") && !is_true) {
            throw not_understood(option->place);
        } else if (option->text != "latex_name" && word_of(value) != "None") {
            // Of what is denied, only the place is kept, and that names no known assumption.
            assumptions.push_back(is_true ? option->place : value->place);
        }
    }
    std::erase_if(assumptions,
                  [](auto word) { return is_one_of(word, " complex commutative finite "); });
    std::ranges::sort(assumptions);
    Values symbols;
    for (const Value& text : leaves_of(list_of(call.arguments, call.place))) {
        std::string_view rest = need(text, Kind::string).text;
        is_list = is_list ||
                  (call.name != "Symbol" && rest.find_first_of(",:") != std::string_view::npos);
        while (!rest.empty()) {
            const std::string_view word =
                call.name == "Symbol" ? rest : rest.substr(0, rest.find_first_of(", \n\t"));
            rest.remove_prefix(std::min(rest.size(), word.size() + 1));
            for (const std::string& name :
                 word.empty() ? Names() : names_in_word(word, text->place)) {
                symbols.push_back(declared_symbol(name, text->place, assumptions));
                // Only `var` assigns them, but an unused name can mean nothing else.
                if (call.name == "var" || (peek(name) == nullptr && !builtin(name, call.place))) {
                    bind(name, symbols.back(), call.place);
                }
            }
        }
    }
    return symbols.size() == 1 && !is_list ? symbols[0] : list_of(symbols, call.place);
}

}  // namespace gbmod::detail::script
