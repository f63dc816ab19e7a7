// Giving names their values.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lib/support/deferred.hpp"

namespace gbmod::detail::script {
namespace {

using enum Language;

}  // namespace

const Datum* Reading::peek(std::string_view name) const {
    const auto found = values_.find(name);
    if (found == values_.end()) {
        return nullptr;
    }
    // In Singular, what is made in a ring is hidden while another is current.
    const Datum& value = *found->second;
    return speaks(singular) && !value.is(Kind::ring) && value.ring && value.ring != ring_ ? nullptr
                                                                                          : &value;
}

bool Reading::is_own(std::string_view name) const {
    return peek(name) != nullptr && !peek(name)->is(Kind::function) &&
           !peek(name)->is(Kind::module);
}

Value Reading::look_up(std::string_view name) {
    if (delayed_depth_ > 0) {
        read_by_delayed_.emplace(name);
    }
    if (const auto delayed = delayed_.find(name);
        delayed != delayed_.end() && delayed->second.epoch != epoch_) {
        const std::shared_ptr<const Syntax> tree = delayed->second.tree;
        delayed->second.epoch = epoch_;
        values_[std::string(name)] = unknown({tree->place(), "this definition needs itself"}, true);
        // This step takes as much of the stack as several operations.
        constexpr unsigned weight = 3;
        ++delayed_depth_;
        depth_ += weight;
        const Deferred leave([&] {
            --delayed_depth_;
            depth_ -= weight;
        });
        Value value = evaluate(*tree);
        values_[std::string(name)] = std::move(value);
    }
    Value value = peek(name) != nullptr ? values_.find(name)->second : nullptr;
    if (value && speaks(python)) {
        reached_.insert(reached_.end(), value->is(Kind::list) ? 1 : 0, value);
        if (const auto sources = sources_.find(name); sources != sources_.end()) {
            std::ranges::copy(sources->second, std::back_inserter(reached_));
        }
    }
    return value;
}

void Reading::unbind(std::string_view name) {
    for (const std::string& member : family_in(values_, name)) {
        epoch_ += read_by_delayed_.count(member);
        values_.erase(member);
        delayed_.erase(member);
        if (held_.contains(ring_)) {
            held_[ring_].erase(member);
        }
    }
    types_.erase(std::string(name));
}

void Reading::bind(const std::string& name, Value value, std::string_view place) {
    if (speaks(with_free_names)) {
        if (const auto own = free_.find(name); own != free_.end() && value->is(Kind::scalar) &&
                                               own->second->formula == value->formula) {
            unbind(name);
            return;
        }
        // There the value acts on the expressions before it too.
        for (const std::string& member : family_in(free_, name)) {
            formulas_->edit_symbol(free_.extract(member).mapped()->formula).assigned = {
                place, statements_.size()};
        }
    }
    // A system that is overwritten by something unknown must not leave the field to another.
    if (const Datum* const old = peek(name); old != nullptr && old->has_items() && !old->is_basis &&
                                             (old->is_symbolic || old->items.empty()) &&
                                             value->is(Kind::unknown) && value->is_symbolic) {
        Datum spoiled = *list_of({value}, value->place, old->kind);
        spoiled.is_rearranged = true;
        spoiled.ring = old->ring;
        value = made(std::move(spoiled));
    }
    if (!doubtful_end_.empty() && value->is_symbolic && !value->is_basis && !value->problem) {
        source_.fail(doubtful_end_, not_understood(doubtful_end_).cause);
    }
    if (speaks(singular) && value->ring && !value->is(Kind::ring)) {
        held_[value->ring][name] = value;
    } else if (speaks(singular)) {
        // Or `setring` would bring the old value back.
        held_[ring_].erase(name);
    }
    if (value->is(Kind::scalar) && value->is_symbolic && !is_symbol(value)) {
        named_equations_.insert(value->number);
    }
    epoch_ += read_by_delayed_.count(name);
    delayed_.erase(name);
    supplied_.erase(name);
    const bool has_sources = speaks(python) && problem_in(value) != nullptr;
    if (values_.insert_or_assign(name, std::move(value)).second) {
        sequence_.push_back(name);
    }
    if (has_sources) {
        remember_sources(name);
    } else {
        sources_.erase(name);
        borrowers_.erase(name);
    }
}

// Singular's I[3] = f is followed. Any other change to a part makes the whole unknown.
void Reading::assign_element(const Syntax& target, const Value& value) {
    const Syntax* head = &target;
    while (head->kind >= Form::binary && head->kind <= Form::member) {
        head = head->parts.data();
    }
    if (head->is(Form::name, "Subscript") && target.parts.size() > 1) {
        head = &target.parts[1];
    }
    if (head->kind != Form::name || (speaks(mathematica) && head->text == "Evaluate") ||
        (speaks(maple) && !effects_of(statements_.back(), language_, false).upset.empty())) {
        skip(statements_.back(), target.place());
        return;
    }
    if (speaks(python) && target.kind == Form::index) {
        changed_object(target.parts[0], head->text);
    }
    const Value whole = look_up(head->text);
    if (speaks(singular) && whole && whole->has_items() && !whole->is_rearranged &&
        !whole->is_basis && target.kind == Form::index && target.parts.size() == 2 &&
        head == target.parts.data() && !value->has_items()) {
        const std::optional<mpz_class> place = whole_number(evaluate(target.parts[1]));
        if (place && *place > 0 &&
            *place <= std::max(longest_range, std::ssize(whole->items) + 1)) {
            Values items = whole->items;
            items.resize(std::max<std::size_t>(items.size(), place->get_ui()),
                         cast(ring_, integer(0, head->text)));
            items[place->get_ui() - 1] =
                whole->is(Kind::ideal) && value->is(Kind::scalar) ? cast(ring_, value) : value;
            Datum changed = *list_of(items, head->text, whole->kind);
            changed.ring = whole->ring;
            bind(std::string(head->text), made(std::move(changed)), head->text);
            return;
        }
    }
    if (whole && speaks(python)) {
        spoil_in_place(whole, head->text);
    }
    spoil(head->text, not_understood(head->text),
          value->is_symbolic || (whole && whole->is_symbolic));
}

void Reading::assign(const Syntax& target, const Value& value) {
    if (target.kind == Form::enclosed) {
        assign(target.parts[0], value);
        return;
    }
    const std::optional<Names> names = target.kind == Form::list ? std::nullopt : names_of(target);
    if (names && names->size() == 1) {
        const std::string& name = names->front();
        if (value->is(Kind::ring) && speaks(macaulay2 | magma | sage)) {
            use(value->ring, target.place(), speaks(macaulay2));
        }
        if (value->is(Kind::unknown) && value->ring && speaks(macaulay2)) {
            lose(value->ring->names(), *value->problem);
        }
        borrowers_.insert(name);
        bind(name, speaks(singular) ? as_declared(name, value) : value, target.place());
        return;
    }
    if (!names && target.kind != Form::list) {
        assign_element(target, value);
        return;
    }
    const std::size_t count = names ? names->size() : target.parts.size();
    const bool fits = value->is(Kind::list) && !value->is_rearranged && !value->is_basis &&
                      value->items.size() == count;
    using_.push_back(fits ? value->number : 0);
    for (std::size_t i = 0; i < count; ++i) {
        const Value item =
            fits ? value->items[i]
                 : unknown(value->problem ? *value->problem : not_understood(value->place),
                           value->is_symbolic);
        // It was in the list only on its way to this name.
        std::erase(using_, item->number);
        if (names) {
            bind((*names)[i], as_declared((*names)[i], item), target.place());
        } else {
            assign(target.parts[i], item);
        }
    }
}

Value Reading::assignment(const Syntax& target, std::string_view sign, const Syntax& right) {
    // Such as x + y = 1 assigns nothing, and can only be meant as an equation.
    if (speaks(macaulay2 | mathematica) && sign == "=" &&
        (target.kind == Form::chain || target.kind == Form::prefix || target.kind == Form::number ||
         target.is(Form::binary, "^"))) {
        const Value left = evaluate(target);
        return compare(left, sign, evaluate(right), sign);
    }
    const bool is_definition =
        speaks(mathematica) && target.kind == Form::call && !names_of(target) && sign.size() <= 2;
    if (is_definition && target.parts[0].kind == Form::name && peek(target.place()) == nullptr &&
        !is_one_of(target.parts[0].text, " Subscript Evaluate ")) {
        // As f[x_] := x^2, whose right side is not evaluated now.
        Effects effects = effects_of(statements_.back(), language_, true);
        std::erase(effects.assigned, target.place());
        bind(std::string(target.place()),
             made({.kind = Kind::procedure,
                   .place = target.place(),
                   .effects = std::make_shared<const Effects>(std::move(effects))}),
             target.place());
        return unknown(not_understood(sign));
    }
    if (speaks(mathematica) && sign == ":=") {
        const std::optional<Names> names = names_of(target);
        Effects effects = effects_of(statements_.back(), language_, true);

        if (!names || effects.assigned.size() > 1) {
            return skip(statements_.back(), sign);
        }
        bind(names->front(), unknown(not_understood(sign)), target.place());
        delayed_[names->front()] = {std::make_shared<const Syntax>(right), epoch_ - 1};
        look_up(names->front());
        return unknown(not_understood(sign));
    }
    Value value = evaluate(right);
    const bool is_plain = sign == "=" || sign == ":=";
    const bool borrows = is_plain ? !makes_new_list(right) : borrowers_.contains(target.text);
    if (!is_plain) {
        const bool may_extend =
            speaks(python) && (value->has_items() || (value->problem && value->is_symbolic) ||
                               (sign == "*=" && whole_number(value) == 0));
        const Value old = may_extend ? changed_object(target, sign) : evaluate(target);
        const std::string_view operation = sign.substr(0, sign.find_first_of(":="));
        try {
            value = operation == "^" || operation == "**"
                        ? raise(old, value, target.place())
                        : combine(old, operation, value, right.place());
        } catch (Problem& problem) {
            value = unknown(std::move(problem), old->is_symbolic || value->is_symbolic);
        }
        // Python's list grows in place, under all its names.
        if (speaks(python) && old->is(Kind::list) && old->place != "(" && old->place != ",") {
            Names aliases;
            for (const auto& [name, other] : values_) {
                aliases.insert(aliases.end(), other == old ? 1 : 0, name);
            }
            spoil_in_place(old, sign);
            for (const std::string& name : aliases) {
                bind(name, value, sign);
            }
        }
    }
    assign(target, value);
    if (target.kind == Form::name && !borrows) {
        borrowers_.erase(std::string(target.text));
    }
    return value;
}

}  // namespace gbmod::detail::script
