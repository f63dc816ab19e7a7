// Which of a script's values is the system, and in which ring.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "lib/polynomial/names.hpp"

namespace gbmod::detail::script {
namespace {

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

class Translator {
public:
    void add(std::string_view text, std::string_view origin) {
        result_.pieces.emplace_back(result_.text.size(), origin);
        result_.text.append(text).push_back(' ');
    }
    void add(const std::vector<Phrase>& list) {
        for (const Phrase& phrase : list) {
            result_.text += &phrase == list.data() ? "" : ", ";
            for (const Word& word : phrase) {
                add(word.text, word.origin);
            }
        }
    }
    /// A header line of the source's own wins.
    void line(const char* key, std::optional<std::string_view> own, const std::string& value,
              std::string_view origin) {
        if (own || !value.empty()) {
            add(fmt::format("\n{}: {}", key, own.value_or(value)), own.value_or(origin));
        }
    }
    Translation take() { return std::move(result_); }

private:
    Translation result_;
};

bool holds_name(const Names& names, const std::string& name) {
    return std::ranges::find(names, name) != names.end();
}

}  // namespace

Reading::Reading(const Source& source, Language language) : source_(source), language_(language) {
    constexpr std::string_view stands_for = " stands for ";
    constexpr std::string_view characteristic = ", characteristic ";
    std::string_view parameters;
    for (const std::string_view line : opening_comments(source.text())) {
        const std::size_t stands = line.find(stands_for);
        const std::size_t field = line.find(characteristic);
        if (line.starts_with("order ") && field != std::string_view::npos) {
            const std::string_view rest = line.substr(field + characteristic.size());
            stated_.order = line.substr(6, std::max<std::size_t>(field, 6) - 6);
            stated_.characteristic = rest.substr(0, rest.find(','));
        } else if (stated_.order.empty()) {
            // Other people's comments say nothing.
            continue;
        } else if (line.starts_with("parameters ") && stands == std::string_view::npos) {
            parameters = line.substr(line.find(' '));
        } else if (stands != std::string_view::npos &&
                   is_name(line.substr(stands + stands_for.size()))) {
            originals_.emplace(line.substr(0, stands), line.substr(stands + stands_for.size()));
        }
    }
    while (!parameters.empty() && !is_python(language)) {
        const std::size_t end = std::min(parameters.find(", "), parameters.size());
        stated_.parameters.push_back(
            spelled(parameters.substr(0, end).substr(std::min<std::size_t>(end, 1)), parameters));
        parameters.remove_prefix(std::min(end + 1, parameters.size()));
    }
}

Value Reading::the_system() {
    using Kind = Value::Kind;
    const auto gather = [&](const auto& suits) {
        std::vector<std::pair<std::string, const Value*>> found;
        std::set<std::size_t> seen;
        for (const std::string& name : sequence_) {
            if (const Value* const value = bound(name);
                value != nullptr && suits(name, *value) && seen.insert(value->number).second) {
                found.emplace_back(name, value);
            }
        }
        return found;
    };
    const auto is_loose = [&](const Value& value, Kind kind) {
        return value.kind == kind && !used_.contains(value.number);
    };
    const auto is_of_variables = [&](const std::string& name, const Value& value) {
        return is_loose(value, Kind::list) && value.has_only_symbols() &&
               (name.starts_with("var") || name.starts_with("gens") || name.starts_with("unknown"));
    };
    if (const auto lists = gather(is_of_variables);
        lists.size() == 1 && stated_.variables.empty()) {
        used_.insert(lists[0].second->number);
        for (const Phrase& item : lists[0].second->items) {
            stated_.variables.push_back(item[0].text);
        }
    }
    auto found =
        gather([](const std::string& /*name*/, const Value& v) { return v.kind == Kind::ideal; });
    if (asked_ &&
        (found.empty() || (found.size() == 1 && found[0].second->number != asked_->number))) {
        found.emplace_back("the one in a call", &*asked_);
    }
    for (const bool of_symbols : {false, true}) {
        found = !found.empty() ? found : gather([&](const std::string& /*name*/, const Value& v) {
            return is_loose(v, Kind::list) && v.has_only_symbols() == of_symbols;
        });
        const auto equations = gather([&](const std::string& /*name*/, const Value& v) {
            return is_loose(v, Kind::expression) && !v.has_only_symbols() &&
                   std::ranges::any_of(v.items[0], &Word::is_symbol);
        });
        if (found.empty() && !equations.empty()) {
            // It could be one of them.
            if (!unknown_value_.empty()) {
                refuse({Node::Kind::word, unknown_value_});
            }
            Value all{Kind::list, {}, ring_, 0, equations[0].second->place};
            for (const auto& [name, value] : equations) {
                all.items.push_back(value->items[0]);
            }
            return all;
        }
    }
    if (found.size() != 1) {
        Names names;
        for (const auto& [name, value] : found) {
            names.push_back(name);
        }
        source_.fail(
            found.empty() ? source_.text() : found[1].second->place,
            found.empty()
                ? "this script defines no ideal, and no list of equations"
                : fmt::format("this script defines several ideals or systems: {}; keep one",
                              fmt::join(names, ", ")));
    }
    return *found[0].second;
}

Domain Reading::domain_of(const Value& system) {
    std::map<std::string, std::string_view> places;
    for (const Phrase& phrase : system.items) {
        for (const Word& word : phrase) {
            if (word.is_symbol) {
                places.try_emplace(word.text, word.origin);
            }
        }
    }
    const std::optional<Domain>& ring = system.ring ? system.ring : ring_;
    Domain domain = ring.value_or(stated_);
    const bool lists_variables = !domain.variables.empty();
    Names others = ring ? Names() : symbols_;
    // A symbol of one's own that is not used is no unknown, but gbmod's scripts list all.
    std::erase_if(others, [&](const std::string& name) {
        return !lists_variables && !places.contains(name);
    });
    const auto declared = std::ssize(others);
    for (const auto& [name, place] : places) {
        if (!holds_name(others, name)) {
            others.push_back(name);
        }
    }
    std::sort(others.begin() + declared, others.end(), naturally_less);
    for (const std::string& name : others) {
        if (holds_name(domain.variables, name) || holds_name(domain.parameters, name) ||
            holds_name(domain.algebraic, name)) {
            continue;
        }
        if (ring) {
            source_.fail(places.at(name), fmt::format("'{}' is not a variable of the ring", name));
        }
        (lists_variables ? domain.parameters : domain.variables).push_back(name);
    }
    return domain;
}

Translation Reading::finish(const Header& header) {
    Value system = the_system();
    const Domain domain = domain_of(system);
    for (const Phrase& assumption : assumptions_) {
        if (holds_name(domain.variables, assumption[0].text)) {
            system.items.push_back(assumption);
        }
    }
    const std::string_view place = system.place.empty() ? source_.text() : system.place;
    const auto listed = [](const Names& names) {
        return fmt::format("{}", fmt::join(names, ", "));
    };
    // Lines of gbmod's own before the script say which names are which.
    const bool has_names = header.variables || header.parameters || header.algebraic;
    Translator out;
    out.line("variables", header.variables,
             has_names && !system.ring ? "" : listed(domain.variables), place);
    out.line("parameters", header.parameters, header.variables ? "" : listed(domain.parameters),
             place);
    out.line("characteristic", header.characteristic, domain.characteristic, place);
    out.line("order", header.order, domain.order, place);
    out.line("nonzero", header.nonzero, "", place);
    out.line("algebraic", header.algebraic, domain.definitions.empty() ? "" : " ", place);
    out.add(header.algebraic ? std::vector<Phrase>() : domain.definitions);
    out.add("\n[", place);
    out.add(system.items);
    out.add("]", place);
    return out.take();
}

}  // namespace gbmod::detail::script

namespace gbmod::detail {

Translation translate_script(const Source& source, Language language) {
    // Not by assignment in the `try`: gcc 12 then drops the target's first value.
    const Header header = [&] {
        try {
            return read_header(source);
        } catch (const ParseError&) {
            // Maple's first lines can look like a header.
            Header none;
            none.body = source.text();
            return none;
        }
    }();
    script::Reading reading(source, language);
    for (const std::vector<script::Node>& statement :
         script::statements_of(source, header.body, language)) {
        reading.run(statement);
    }
    return reading.finish(header);
}

}  // namespace gbmod::detail
