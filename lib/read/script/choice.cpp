// Which of a script's values is the system: its one ideal; or else what it solves, its one list, or
// its named equations. An unknown value that could take the place of the choice is an error.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace gbmod::detail::script {

bool Reading::is_used(const Datum& value) const {
    return value.number < used_.size() && used_[value.number];
}

void Reading::commit_uses() {
    used_.resize(count_ + 1);
    reached_.clear();
    for (const std::size_t number : std::exchange(using_, {})) {
        used_[number] = true;
    }
}

Value Reading::the_system() {
    using Named = std::pair<std::string, Value>;
    std::vector<Named> all;
    std::set<std::string_view> seen;
    for (const std::string& name : Names(sequence_)) {
        if (delayed_.contains(name)) {
            look_up(name);
        }
    }
    commit_uses();
    for (const std::string& name : sequence_) {
        if (values_.contains(name) && seen.insert(name).second) {
            all.emplace_back(name, values_.at(name));
        }
    }
    const auto gather = [&](const auto& suits) {
        std::vector<Named> found;
        std::set<std::size_t> numbers;
        std::ranges::copy_if(all, std::back_inserter(found), [&](const Named& entry) {
            return suits(entry.first, entry.second) && numbers.insert(entry.second->number).second;
        });
        return found;
    };
    const auto is_loose_list = [&](const Value& value) {
        return value->is(Kind::list) && !is_used(*value) &&
               std::ranges::none_of(leaves_of(value), [&](const Value& leaf) {
                   return leaf->kind > Kind::ideal &&
                          !(leaf->is(Kind::unknown) && value->is_symbolic);
               });
    };
    const auto lists = gather([&](const std::string& name, const Value& value) {
        return is_loose_list(value) && has_only_symbols(value) &&
               (name.starts_with("var") || name.starts_with("gens") || name.starts_with("unknown"));
    });
    listed_unknowns_ = lists.size() == 1 ? lists[0].second : nullptr;
    if (failed_request_ || (!hidden_request_.empty() && !asked_)) {
        throw failed_request_.value_or(not_understood(hidden_request_));
    }
    if (!asked_) {
        asked_ = hidden_system_;
        request_ = hidden_options_;
    }

    const auto is_unnamed = [](const std::string& name) {
        return name.find(' ') != std::string::npos;
    };
    auto found = gather([&](const std::string& name, const Value& value) {
        return value->is(Kind::ideal) && !is_unnamed(name) && !(asked_ && problem_in(value));
    });
    for (const auto& [name, value] : all) {
        const bool is_other = asked_ ? value->number != asked_->number
                                     : !found.empty() && value->number != found[0].second->number;
        if (value->is(Kind::ideal) && is_other && !surely_derives_ &&
            (is_unnamed(name) || problem_in(value) != nullptr)) {
            derivation_ = problem_in(value) != nullptr ? problem_in(value)->place : value->place;
            surely_derives_ = true;
        } else if (value->is_ideal && !asked_ && !surely_derives_) {
            derivation_ = value->place;
            surely_derives_ = true;
        }
    }
    if (asked_ && found.size() == 1 && found[0].second->number == asked_->number) {
        return asked_->ring ? asked_ : found[0].second;
    }
    if (asked_ && found.size() <= 1) {
        found.emplace_back("the one in a call", asked_);
    }
    const auto otherwise = [&](const auto& suits) {
        if (found.empty()) {
            found = gather([&](const std::string& /*name*/, const Value& value) {
                return value != listed_unknowns_ && suits(value);
            });
        }
        return !found.empty();
    };
    otherwise([](const Value& value) { return value->is(Kind::ideal); });
    otherwise([](const Value& value) { return value->is_ideal; });
    if (!otherwise([&](const Value& v) {
            return is_loose_list(v) && v->is_symbolic && !has_only_symbols(v);
        }) &&
        otherwise([&](const Value& v) {
            return !is_used(*v) && v->is_symbolic && !is_symbol(v) &&
                   (v->kind <= Kind::relation || v->is(Kind::unknown) ||
                    (v->has_items() && !has_only_symbols(v)));
        })) {
        Values equations;
        for (const auto& [name, value] : found) {
            equations.push_back(value);
        }
        return list_of(equations, equations[0]->place);
    }
    otherwise([&](const Value& value) { return is_loose_list(value) && !value->is_symbolic; });
    otherwise(is_loose_list);
    Names names;
    for (const auto& [name, value] : found) {
        if (const Problem* const problem = problem_in(value)) {
            throw Problem(*problem);
        }
        names.push_back(name);
    }
    if (found.empty() && !derivation_.empty()) {
        throw not_understood(derivation_);
    }
    if (found.empty()) {
        throw failed_ring_.value_or(
            Problem{source_.text(), "this script defines no ideal, and no list of equations"});
    }
    if (found.size() > 1) {
        throw Problem{found[1].second->place,
                      fmt::format("this script defines several ideals or systems: {}; keep one",
                                  fmt::join(names, ", "))};
    }
    return found[0].second;
}

}  // namespace gbmod::detail::script
