#include "lib/read/script/value.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gbmod::detail::script {
namespace {

/// Lists are made no deeper than 200.
void add_leaves(const Value& value, Values& leaves) {
    if (!value->has_items()) {
        leaves.push_back(value);
        return;
    }
    for (const Value& item : value->items) {
        add_leaves(item, leaves);
    }
}

bool lies_in(const Domain& small, const Domain& large) {
    return small.characteristic == large.characteristic &&
           std::ranges::all_of(small.names(), [&](const std::string& s) { return large.has(s); });
}

}  // namespace

bool holds(const Names& names, std::string_view name) {
    return std::ranges::find(names, name) != names.end();
}

Names numbered(const std::string& stem, long first, long end, const char* suffix) {
    Names names;
    for (long i = first; i < end; ++i) {
        names.push_back(fmt::format("{}{}{}", stem, i, suffix));
    }
    return names;
}

Names Domain::names() const {
    Names all = variables;
    all.insert(all.end(), parameters.begin(), parameters.end());
    all.insert(all.end(), algebraic.begin(), algebraic.end());
    return all;
}

bool Domain::has(std::string_view name) const {
    return holds(variables, name) || holds(parameters, name) || holds(algebraic, name);
}

Values leaves_of(const Value& value) {
    Values leaves;
    add_leaves(value, leaves);
    return leaves;
}

const Problem* problem_in(const Value& value) {
    if (!value->has_items()) {
        return value->problem.get();
    }
    for (const Value& item : value->items) {
        if (const Problem* const problem = problem_in(item)) {
            return problem;
        }
    }
    return nullptr;
}

SharedDomain common_ring(const SharedDomain& a, const SharedDomain& b, std::string_view place) {
    if (!a || !b || a == b) {
        return a ? a : b;
    }
    // Of a ring and its field of fractions, the field is the larger.
    if (lies_in(*b, *a) && (!lies_in(*a, *b) || a->variables.size() <= b->variables.size())) {
        return a;
    }
    if (lies_in(*a, *b)) {
        return b;
    }
    throw Problem{place, "these belong to different rings; write them in one"};
}

Problem not_understood(std::string_view word) {
    return {word, fmt::format("'{}' is not understood here, and could change the system; write its "
                              "result, or remove the statement",
                              word.substr(0, std::min<std::size_t>(word.find('\n'), 40)))};
}

}  // namespace gbmod::detail::script
