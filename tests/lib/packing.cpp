#include "lib/monomial/packing.hpp"

#include <set>

#include "lib/monomial/divisor_index.hpp"
#include "lib/pairs/lead_codes.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::packing {

using namespace detail;

/// Distinct, each with a few factors and at most that degree.
MonomialList random_monomials(Random& random, std::size_t variables, std::uint64_t degree,
                              int count) {
    std::set<std::vector<Exponent>> distinct;
    for (; count > 0; --count) {
        std::vector<Exponent> m(variables);
        for (std::uint64_t left = degree, factors = 1 + random.below(6); factors > 0; --factors) {
            const std::uint64_t power = random.below(3) == 0 ? left : random.below(left + 1);
            m[random.below(variables)] += static_cast<Exponent>(power);
            left -= power;
        }
        distinct.insert(m);
    }
    MonomialList list(variables);
    for (const std::vector<Exponent>& m : distinct) {
        list.push_back(m);
    }
    return list;
}

TEST_CASE("packed keys unpack and sort as their monomials do", "[packing]") {
    Random random(41);
    for (int round = 0; round < rounds(40); ++round) {
        const std::size_t n = 1 + random.below(round % 2 == 0 ? 8 : 90);
        const Ordering ordering(random_order(random, n), n);
        const Packing packing(ordering, n, random.below(round % 3 == 0 ? max_degree : 20));
        const MonomialList list = random_monomials(random, n, packing.degree_limit(), 600);
        std::vector<Packing::Word> keys(list.size() * packing.size());
        std::vector<Exponent> again(n);
        bool same = true;
        for (std::size_t i = 0; i < list.size(); ++i) {
            packing.pack(list[i], &keys[i * packing.size()]);
            const auto [degree, mask] = packing.unpack(&keys[i * packing.size()], again);
            same = same && std::ranges::equal(again, list[i]) && degree == total_degree(again) &&
                   mask == divisor_mask(again);
        }
        CHECK(same);
        CHECK(packing.descending(keys) == ordering.descending(list));
    }
}

TEST_CASE("masks and codes find the divisors that exponents do", "[packing]") {
    Random random(42);
    for (int round = 0; round < rounds(6); ++round) {
        const std::size_t n = 2 + random.below(90);
        const MonomialList list = random_monomials(random, n, 6, 400);
        DivisorIndex index(n);
        LeadCodes codes(n);
        for (std::uint32_t i = 0; i < list.size(); ++i) {
            index.add(list[i], i);
            codes.add(list[i]);
        }
        bool same = true;
        for (std::size_t j = 0; j < list.size(); ++j) {
            std::vector<std::size_t> divisors;
            std::vector<std::size_t> found;
            for (std::size_t i = 0; i < list.size(); ++i) {
                const bool divides = std::ranges::equal(list[i], list[j], std::less_equal<>());
                same = same && divides == codes.divides(i, j);
                if (divides) {
                    divisors.push_back(i);
                }
            }
            index.find_if(list[j], divisor_mask(list[j]), [&](std::size_t i) {
                found.push_back(i);
                return false;
            });
            same = same && found == divisors;
        }
        CHECK(same);
    }
}

}  // namespace gbmod::test::packing
