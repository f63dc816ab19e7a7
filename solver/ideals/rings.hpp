// The auxiliary rings that operations work in.
#pragma once

#include <gbmod/ideal.hpp>

#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/ring_parts.hpp"

namespace gbmod::detail {

using Names = std::vector<std::string>;

/// With the coefficients of `ring`.
inline Ring ring_like(const Ring& ring, Names variables, const Order& order) {
    refuse_roots(ring);
    return make_ring(
        {std::move(variables), order, ring.characteristic(), ring.parameters(), field_of(ring)});
}

/// The ideal that it and some more polynomials generate in another ring, with its poles.
Ideal extended(const Ideal& ideal, const Ring& ring, const std::vector<Polynomial>& more = {});

inline Names joined(Names first, const Names& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// `stem` followed by each of `count` numbers from `first` on, none of them a name of the ring.
Names numbered_names(const Ring& ring, const std::string& stem, std::size_t first,
                     std::size_t count);

/// Throws InputError unless the name is a variable.
std::size_t position_to_eliminate(const Ring& ring, const std::string& name);

/// The ring with `extra` before its variables, in an order that eliminates them.
Ring with_first(const Ring& ring, const Names& extra);

/// The ring with one more variable to eliminate, and that variable.
std::pair<Ring, Polynomial> with_tag(const Ring& ring);

/// The generators, with 1 - t f for such a variable t.
Ideal localised(const Ideal& ideal, const Polynomial& f);

/// An order for new variables: the ring's own if that suits any number of them, else grevlex.
Order order_for_others(const Ring& ring);

}  // namespace gbmod::detail
