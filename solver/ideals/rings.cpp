#include "solver/ideals/rings.hpp"

#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {

Names numbered_names(const Ring& ring, const std::string& stem, std::size_t first,
                     std::size_t count) {
    for (std::string suffix;; suffix += '_') {
        Names names(count, stem);
        for (std::size_t i = 0; i < count; ++i) {
            names[i].append(std::to_string(first + i)).append(suffix);
        }
        if (std::ranges::none_of(names, [&](const std::string& name) {
                return find_symbol(ring, name).has_value();
            })) {
            return names;
        }
    }
}

Ring with_first(const Ring& ring, const Names& extra) {
    const std::size_t n = ring.variables().size();
    if (extra.empty() || n == 0) {
        return extra.empty() ? ring : ring_like(ring, extra, Order::grevlex());
    }
    const Order rest = Ordering::restricted(ring.order(), std::vector<bool>(n, true));
    return ring_like(ring, joined(extra, ring.variables()),
                     Order::blocks({Order::grevlex(extra.size()), rest}));
}

std::pair<Ring, Polynomial> with_tag(const Ring& ring) {
    const std::string name = fresh_name(ring, "t");
    const Ring wider = with_first(ring, {name});
    return {wider, Polynomial::variable(wider, name)};
}

Ideal localised(const Ideal& ideal, const Polynomial& f) {
    const auto [wider, t] = with_tag(ideal.ring());
    return extended(ideal, wider, {1 - t * f.in(ideal.ring()).in(wider)});
}

Ideal extended(const Ideal& ideal, const Ring& ring, const std::vector<Polynomial>& more) {
    std::vector<Fraction> list = ideal.fractions();
    for (const Polynomial& f : more) {
        list.push_back({f, Polynomial(ring, 1)});
    }
    return Ideal::of_fractions(ring, list);
}

Order order_for_others(const Ring& ring) {
    const Order& order = ring.order();
    return order == Order::lex() || order == Order::grlex() ? order : Order::grevlex();
}

}  // namespace gbmod::detail
