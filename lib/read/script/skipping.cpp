// Passing over code. The names that it may change lose their values, and nothing else happens.
#include "lib/read/script/reading.hpp"

#include <algorithm>

#include "lib/polynomial/names.hpp"
#include "lib/support/deferred.hpp"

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

bool has_name(const Effects::Places& names, std::string_view name) {
    return std::ranges::find(names, name) != names.end();
}

/// What Python's loop or comprehension runs over, if `word` is its first `for`.
Nodes iterable_of(Nodes code, std::string_view word) {
    const Nodes loop = code.subspan(find_any(code, " for "));
    const std::size_t in = find_any(loop, " in ");
    if (in == loop.size() || loop[0].text.data() != word.data()) {
        return {};
    }
    return loop.subspan(in + 1, find_any(loop.subspan(in + 1), " : if for "));
}

/// Where the call begins whose function or method is named at `at`.
std::size_t start_of_call(Nodes nodes, std::size_t at) {
    while (at > 1 && nodes[at - 1].is(".")) {
        at -= 2;
        while (at > 0 && nodes[at].is_group() && !nodes[at].starts_line &&
               nodes[at - 1].kind != Node::Kind::sign &&
               !nodes[at - 1].is_in(" in if else return and or not ")) {
            --at;
        }
    }
    return at;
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
        } else if (value == list && value->is(Kind::unknown)) {
            remember_sources(name);
        }
    }
    for (const std::string& name : names) {
        bind(name, unknown(not_understood(reason), true), reason);
    }
}

void Reading::remember_sources(std::string_view name) {
    Values& sources = sources_[std::string(name)];
    std::ranges::copy_if(reached_, std::back_inserter(sources), [](const Value& list) {
        return list->depth > 1 || !list->is_rearranged || problem_in(list) == nullptr;
    });
    std::ranges::sort(sources, {}, [](const Value& v) { return std::pair(v->number, v.get()); });
    sources.erase(std::unique(sources.begin(), sources.end()), sources.end());
    // Or the time would grow as the square of the script's length.
    constexpr std::size_t most_sources = 1000;
    if (sources.size() > most_sources) {
        reached_.clear();
        for (const Value& list : std::exchange(sources, {})) {
            spoil_in_place(list, list->place);
        }
    }
}

Value Reading::changed_object(const Syntax& object, std::string_view reason) {
    const std::size_t before = reached_.size();
    Value value = evaluate(object);
    if (problem_in(value) != nullptr &&
        (object.kind == Form::name ? borrowers_.contains(object.text) : !makes_new_list(object))) {
        for (const Value& list :
             Values(reached_.begin() + std::min(before, reached_.size()), reached_.end())) {
            spoil_in_place(list, reason);
        }
    }
    return value;
}

// The call is read as if it stood alone, but what it asks is kept apart.
void Reading::try_request(Nodes call, bool is_readable, std::string_view reason) {
    const auto is_ideal = [](const auto& entry) { return entry.second->is(Kind::ideal); };
    const Nodes arguments = call.back().inside;
    const bool is_plain =
        arguments.empty() || (call.end()[-2].is("groebner_basis") &&
                              find_any(arguments, " deg_bound mult_bound ") == arguments.size());
    // Neither has an option for the ring. One is on an ideal, and one on a comprehension's items.
    if ((speaks(sage) && is_plain && std::ranges::any_of(values_, is_ideal)) ||
        (!is_readable && speaks(python) && reason == "for" && !statements_.back()[0].is("for") &&
         find_any(arguments, " = ** ") == arguments.size() && call.end()[-2].is("solve"))) {
        const Datum* const object = call.size() == 4 ? peek(call[0].text) : nullptr;
        if ((object == nullptr || !object->is(Kind::ideal)) && !surely_derives_) {
            derivation_ = reason;
            surely_derives_ = true;
        }
        return;
    }
    if (!is_readable || is_trying_request_) {
        hidden_request_ = reason;
        return;
    }
    const std::optional<Problem> failed = std::exchange(failed_request_, {});
    const auto exchange = [&] {
        std::swap(asked_, hidden_system_);
        std::swap(request_, hidden_options_);
        is_trying_request_ = !is_trying_request_;
    };
    exchange();
    const Deferred leave([&] {
        exchange();
        failed_request_ = failed;
    });
    const Request old = request_;
    evaluate(parse(source_, call, language_));
    const auto name_of = [&](Formula f) { return formulas_->as_symbol(f)->name; };
    if (failed_request_ ||
        (old.purpose == request_.purpose &&
         (old.order != request_.order || old.characteristic != request_.characteristic ||
          old.real.empty() != request_.real.empty() ||
          !std::ranges::equal(old.unknowns, request_.unknowns, {}, name_of, name_of)))) {
        hidden_request_ = reason;
    }
}

// A call is readable if it is under no condition, and the code sets none of its names.
void Reading::find_requests(const Effects& effects, Nodes nodes, Nodes done,
                            std::string_view reason, bool& is_conditional) {
    const auto is_bound = [&](std::string_view word) { return has_name(effects.bound, word); };
    bool has_condition = false;
    for (std::size_t i = 0; i < nodes.size() && !asked_; ++i) {
        const Node& node = nodes[i];
        if (&node == done.data() && !done.empty()) {
            i += done.size() - 1;
            continue;
        }
        has_condition = has_condition || node.is_in(" if elif while ");
        is_conditional = is_conditional || node.is_in(" else except def ") ||
                         (has_condition && node.is_in(" : then do "));
        find_requests(effects, node.inside, {}, reason, is_conditional);
        const Datum* const value = node.is_word() ? peek(node.text) : nullptr;
        const bool is_called = i + 1 < nodes.size() && nodes[i + 1].is("(");
        // Of the calls in a ring, only Magma's Variety can name another field.
        if (!node.is_word() || is_own(node.text) ||
            !asks(value != nullptr ? value->text : node.text) ||
            (speaks(python) && !is_called && is_bound(node.text)) ||
            (speaks(with_rings) &&
             !(node.is("Variety") && is_called &&
               find_any(nodes[i + 1].inside, " , ") < nodes[i + 1].inside.size()))) {
            continue;
        }
        if (!is_called || speaks(with_free_names)) {
            hidden_request_ = reason;
            continue;
        }
        const Nodes call = nodes.first(i + 2).subspan(start_of_call(nodes, i));
        try_request(call,
                    !is_conditional && std::ranges::none_of(
                                           effects_of(call, language_, false).mentioned, is_bound),
                    reason);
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
    // A loop's iterable is evaluated before the loop sets any name.
    const Nodes iterable = speaks(python) ? iterable_of(effects.code, reason) : Nodes();
    bool has_condition = false;
    find_requests({}, iterable, {}, reason, has_condition);
    // With those of every procedure that it mentions, and so may call.
    std::vector<const Effects*> all{&effects};
    Values procedures;
    bool is_symbolic = std::ranges::any_of(arguments, &Datum::is_symbolic);
    for (std::size_t i = 0; i < all.size(); ++i) {
        for (const std::string_view word : all[i]->mentioned) {
            const Value value = peek(word) != nullptr ? values_.find(word)->second : nullptr;
            if (value && value->effects && std::ranges::count(all, value->effects.get()) == 0) {
                procedures.push_back(value);
                all.push_back(value->effects.get());
            } else if (value && speaks(python) &&
                       (value->depth > 1 || problem_in(value) != nullptr)) {
                look_up(word);
            }
            is_symbolic = is_symbolic || (value ? value->is_symbolic : may_be_symbol(word));
        }
    }
    symbolic_reads_ += is_symbolic ? 1 : 0;
    for (const Effects* const part : all) {
        for (const std::string_view word : speaks(python) ? part->handed : Effects::Places()) {
            look_up(word);
        }
    }
    const std::set<Value> lists(reached_.begin(), reached_.end());
    for (const Effects* const part : all) {
        if (!part->upset.empty() && !is_own(part->upset)) {
            stop_at(part->upset);
        } else if (!part->ending.empty() && !is_own(part->ending) && has_system()) {
            doubtful_end_ = part->ending;
        }
        for (const std::string_view name : part->mutated) {
            const bool has_value = peek(name) != nullptr;
            if (has_value) {
                spoil_in_place(changed_object({Form::name, name}, reason), reason);
            }
            // Such a name can stand for any list that the code can see.
            if (!has_value || has_name(part->parameters, name) || has_name(part->counters, name)) {
                for (const Value& list : lists) {
                    spoil_in_place(list, reason);
                }
            }
        }
        for (const std::string_view name : part->assigned) {
            spoil(name, not_understood(reason), is_symbolic);
            if (speaks(python) && has_name(part->parameters, name)) {
                borrowers_.emplace(name);
            }
        }
        for (const std::string_view name : part->counters) {
            spoil(name, not_understood(reason), false);
            borrowers_.emplace(name);
        }
    }
    for (const Effects* const part : all) {
        bool is_conditional = part != &effects;
        find_requests(*part, part->code, iterable, reason, is_conditional);
    }
}

Value Reading::skip(Nodes nodes, std::string_view reason) {
    const std::size_t reads = symbolic_reads_;
    apply(effects_of(nodes, language_, false), reason, {});
    return unknown(not_understood(reason), symbolic_reads_ > reads);
}

}  // namespace gbmod::detail::script
