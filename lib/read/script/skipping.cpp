// Passing over code. The names that it may change lose their values, and nothing else happens.
#include "lib/read/script/reading.hpp"

#include <algorithm>

#include "lib/polynomial/names.hpp"

namespace gbmod::detail::script {
namespace {

using enum Language;

using Lists = std::set<const Datum*>;

// These two end, as lists are made no deeper than 200.
void add_lists(const Value& value, Lists& lists) {
    if (value->is(Datum::Kind::list) && lists.insert(value.get()).second) {
        for (const Value& item : value->items) {
            add_lists(item, lists);
        }
    }
}

bool contains_any(const Value& whole, const Lists& lists) {
    return whole->is(Datum::Kind::list) &&
           (lists.contains(whole.get()) ||
            (whole->depth > 1 && std::ranges::any_of(whole->items, [&](const Value& item) {
                 return contains_any(item, lists);
             })));
}

}  // namespace

void Reading::spoil(std::string_view name, const Problem& problem, bool is_symbolic) {
    Names family = family_in(values_, name);
    if (!holds(family, name)) {
        family.emplace_back(name);
    }
    for (const std::string& member : family) {
        const Datum* const old = peek(member);
        // A named equation that is overwritten must not just drop out of the system.
        const bool was_needed =
            old != nullptr && old->is_symbolic && !is_used(*old) && !is_symbol(values_.at(member));
        bind(member, unknown(problem, is_symbolic || was_needed), name);
    }
}

// Python's lists can have several names, and lie in one another.
void Reading::spoil_in_place(const Value& list, std::string_view reason) {
    Lists lists;
    add_lists(list, lists);
    Names names;
    for (const auto& [name, value] : values_) {
        if (contains_any(value, lists)) {
            names.push_back(name);
        }
    }
    for (const std::string& name : names) {
        bind(name, unknown(not_understood(reason), true), reason);
    }
}

bool Reading::has_system() const {
    return asked_ || std::ranges::any_of(values_, [&](const auto& entry) {
               return entry.second->is_symbolic && !has_only_symbols(entry.second);
           });
}

bool Reading::may_be_symbol(std::string_view word) const {
    if (speaks(singular)) {
        const auto has_stem = [&](const std::string& name) {
            return name.substr(0, word_length(name)) == word;
        };
        return ring_ && (is_monomial(word) || std::ranges::any_of(ring_->names(), has_stem));
    }
    return speaks(with_free_names) || !is_certain_ || free_.contains(word) ||
           !family_in(values_, word).empty();
}

void Reading::apply(const Effects& effects, std::string_view reason, const Values& arguments) {
    // With those of every procedure that it mentions, and so may call.
    std::vector<const Effects*> all{&effects};
    Values procedures;
    Values lists = arguments;
    bool is_symbolic = std::ranges::any_of(arguments, &Datum::is_symbolic);
    for (std::size_t i = 0; i < all.size(); ++i) {
        for (const std::string_view word : all[i]->mentioned) {
            const Value value = peek(word) != nullptr ? values_.find(word)->second : nullptr;
            if (value && value->effects && std::ranges::count(all, value->effects.get()) == 0) {
                procedures.push_back(value);
                all.push_back(value->effects.get());
            } else if (value && value->is(Kind::list)) {
                lists.push_back(value);
            } else if (!is_own(word) && asks(value ? value->text : word) && !speaks(with_rings)) {
                hidden_request_ = reason;
            }
            is_symbolic = is_symbolic || (value ? value->is_symbolic : may_be_symbol(word));
        }
    }
    symbolic_reads_ += is_symbolic ? 1 : 0;
    for (const Effects* const part : all) {
        if (!part->upset.empty() && !is_own(part->upset)) {
            stop_at(part->upset);
        } else if (!part->ending.empty() && !is_own(part->ending) && has_system()) {
            doubtful_end_ = part->ending;
        }
        for (const std::string_view name : part->mutated) {
            // Such a name can stand for any list that the code can see.
            const Value own = look_up(name);
            const bool is_alias = !own || own->is(Kind::unknown) ||
                                  std::ranges::count(part->parameters, name) +
                                          std::ranges::count(part->counters, name) >
                                      0;
            for (const Value& list : is_alias ? lists : Values{own}) {
                spoil_in_place(list, reason);
            }
        }
        for (const std::string_view name : part->assigned) {
            spoil(name, not_understood(reason), is_symbolic);
        }
        for (const std::string_view name : part->counters) {
            spoil(name, not_understood(reason), false);
        }
    }
}

Value Reading::skip(Nodes nodes, std::string_view reason) {
    const std::size_t reads = symbolic_reads_;
    apply(effects_of(nodes, language_, false), reason, {});
    return unknown(not_understood(reason), symbolic_reads_ > reads);
}

}  // namespace gbmod::detail::script
