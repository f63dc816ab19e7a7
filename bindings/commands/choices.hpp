// The names of the options' values, for the program and for Python.
#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include <gbmod/strategy.hpp>
#include <gbmod/text.hpp>

namespace gbmod::commands {

/// The first is the default.
template <class Value>
using Choices = std::vector<std::pair<std::string, Value>>;

template <class Value>
std::string listed(const Choices<Value>& choices) {
    std::string list;
    for (const auto& choice : choices) {
        list += list.empty() ? choice.first + " (default)" : ", " + choice.first;
    }
    return list;
}

/// Throws InputError for a name that is none of them.
template <class Value>
Value choose(std::string_view option, const Choices<Value>& choices, const std::string& name) {
    const auto found = std::ranges::find(choices, name, &std::pair<std::string, Value>::first);
    if (found == choices.end()) {
        throw InputError(std::string(option) + ": '" + name + "' is not one of " + listed(choices));
    }
    return found->second;
}

inline Choices<Format> formats() {
    return {{"text", Format::text},
            {"json", Format::json},
            {"msolve", Format::msolve},
            {"singular", Format::singular},
            {"macaulay2", Format::macaulay2},
            {"maple", Format::maple},
            {"mathematica", Format::mathematica},
            {"sympy", Format::sympy},
            {"latex", Format::latex}};
}

inline Choices<Route> routes() {
    return {{"automatic", Route::automatic},
            {"direct", Route::direct},
            {"convert", Route::convert},
            {"interpolate", Route::interpolate}};
}

inline Choices<Criteria> criteria() {
    return {{"gebauer-moeller", Criteria::gebauer_moeller},
            {"minimal-syzygies", Criteria::minimal_syzygies},
            {"buchberger", Criteria::buchberger},
            {"exhaustive", Criteria::exhaustive},
            {"none", Criteria::none}};
}

inline Choices<Selection> selections() {
    return {{"automatic", Selection::automatic},
            {"normal", Selection::normal},
            {"degree", Selection::degree},
            {"sugar", Selection::sugar}};
}

inline Choices<Upkeep> upkeeps() {
    return {{"drop", Upkeep::drop}, {"keep", Upkeep::keep}, {"interreduce", Upkeep::interreduce}};
}

inline Choices<Reduction> reductions() {
    return {{"trial-division-when-large", Reduction::trial_division_when_large},
            {"trial-division", Reduction::trial_division},
            {"primitive-when-large", Reduction::primitive_when_large},
            {"primitive", Reduction::primitive},
            {"monic", Reduction::monic}};
}

inline Choices<Reducer> reducers() {
    return {{"complexity", Reducer::complexity},
            {"ascending", Reducer::ascending},
            {"descending", Reducer::descending}};
}

}  // namespace gbmod::commands
