#include "lifting/exact/claims.hpp"

#include <set>

#include "lib/pairs/pair_set.hpp"

namespace gbmod::detail {

Claims::Claims(std::initializer_list<const System*> systems, Ordering own_ordering)
    : ordering(std::move(own_ordering)) {
    for (const System* system : systems) {
        for (const IntegerPolynomial& f : *system) {
            polynomials.push_back(&f);
        }
    }
}

Claim& Claims::add(std::vector<std::uint32_t> divisors) {
    const Multiples none{MonomialList(ordering.variables()), {}};
    return list.emplace_back(Claim{{none, none}, std::move(divisors)});
}

void Claims::add_division(const std::vector<std::uint32_t>& dividends,
                          std::vector<std::uint32_t> divisors) {
    Claim& claim = add(std::move(divisors));
    for (const std::uint32_t i : dividends) {
        claim.rows.add(lead(i), i);
    }
}

// Of the polynomials that are paired at one lcm, the shortest is the reducer and the others are
// rows.
void Claims::add_pairs(std::size_t count) {
    MonomialTable table(ordering.variables());
    PairSet pairs(table, ordering, {.selection = Selection::sugar});
    for (const std::uint32_t i : indices(count)) {
        pairs.update({i, table.insert(lead(i)), 0, 0});
    }
    for (std::vector<Pair> batch; !(batch = pairs.select_batch()).empty();) {
        Claim& claim = add(indices(count));
        for (auto pair = batch.begin(); pair != batch.end();) {
            const Monomial lcm = pair->lcm;
            std::set<std::pair<std::size_t, std::uint32_t>> sides;
            for (; pair != batch.end() && pair->lcm == lcm; ++pair) {
                sides.emplace(polynomials[pair->first]->size(), pair->first);
                sides.emplace(polynomials[pair->second]->size(), pair->second);
            }
            for (const auto& side : sides) {
                (side == *sides.begin() ? claim.reducers : claim.rows).add(table[lcm], side.second);
            }
        }
    }
}

void pack(Packer& out, const Claim& claim) {
    for (const Multiples* const multiples : {&claim.rows, &claim.reducers}) {
        out.monomials(multiples->leads).numbers(multiples->polynomials);
    }
    out.numbers(claim.divisors).number(claim.first_new ? *claim.first_new + std::uint64_t{1} : 0);
}

Claim unpack_claim(Unpacker& in) {
    const auto multiples = [&] { return Multiples{in.monomials(), in.numbers<std::uint32_t>()}; };
    Claim claim{{multiples(), multiples()}, in.numbers<std::uint32_t>()};
    if (const std::uint64_t first = in.number(); first != 0) {
        claim.first_new = static_cast<std::uint32_t>(first - 1);
    }
    return claim;
}

}  // namespace gbmod::detail
