#include <map>

#include "lib/monomial/hilbert.hpp"
#include "lib/monomial/ordering.hpp"
#include "lib/monomial/table.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::monomials {

using namespace detail;
using Vector = std::vector<Exponent>;

Vector random_monomial(Random& random, std::size_t variables, std::uint64_t bound) {
    Vector m(variables);
    for (Exponent& e : m) {
        e = random.below(bound);
    }
    return m;
}

Vector times(Vector a, const Vector& b) {
    std::ranges::transform(a, b, a.begin(), std::plus<>());
    return a;
}

TEST_CASE("a list that shares its exponents behaves as one that does not", "[monomials]") {
    Random random(2);
    MonomialList plain(3);
    MonomialList shared(3);
    for (int round = 0; round < rounds(100); ++round) {
        shared = MonomialList(std::make_shared<const MonomialList>(shared), indices(shared.size()));
        const MonomialList plain_before = plain;
        const MonomialList shared_before = shared;
        const Vector m = random_monomial(random, 3, 9);
        const std::uint64_t change = random.below(8);
        for (MonomialList* const list : {&plain, &shared}) {
            if (change == 0) {
                list->clear();
            } else if (change < 4 && !list->empty()) {
                ++list->edit(m[0] % list->size())[1];
            } else {
                list->push_back(m);
            }
        }
        CHECK(shared == plain);
        CHECK(shared_before == plain_before);
        CHECK((shared == shared_before) == (plain == plain_before));
    }
}

TEST_CASE("a long list sorts alike on one thread and on two", "[monomials]") {
    Random random(3);
    for (int round = 0; round < rounds(6); ++round) {
        const Ordering ordering(random_order(random, 5), 5);
        MonomialList list(5);
        while (list.size() < 5001) {
            list.push_back(random_monomial(random, 5, round % 2 == 0 ? 6 : 1U << 20U));
        }
        std::vector<std::uint32_t> expected = indices(list.size());
        std::ranges::stable_sort(expected,
                                 [&](auto a, auto b) { return ordering.less(list[b], list[a]); });
        CHECK(ordering.descending(list) == expected);
        CHECK(ordering.descending(list, 2) == expected);
    }
}

TEST_CASE("each order sorts the terms as its definition says", "[monomials]") {
    const auto sorted = [](const std::string& order) {
        return parse_polynomial(Ring({"x", "y", "z"}, Order::parse(order)), "x + y^2 + x*z + z^3")
            .to_string();
    };
    CHECK(sorted("lex") == "x*z + x + y^2 + z^3");
    CHECK(sorted("grlex") == "z^3 + x*z + y^2 + x");
    CHECK(sorted("grevlex") == "z^3 + y^2 + x*z + x");
    CHECK(sorted("weighted(4,2,1)") == "x*z + x + y^2 + z^3");
    CHECK(sorted("grevlex(2), lex(1)") == "y^2 + x*z + x + z^3");
}

TEST_CASE("every order is total, respects products, and reads back", "[monomials]") {
    Random random(1);
    for (int round = 0; round < rounds(300); ++round) {
        const std::size_t n = 1 + random.below(5);
        const Order order = random_order(random, n);
        const Ordering ordering(order, n);
        const Vector a = random_monomial(random, n, 3);
        const Vector b = random_monomial(random, n, 3);
        const Vector c = random_monomial(random, n, 1U << 28U);
        CHECK(Order::parse(order.to_string()) == order);
        CHECK((ordering.compare(a, b) == 0) == (a == b));
        CHECK(ordering.compare(a, b) == -ordering.compare(b, a));
        CHECK(ordering.compare(times(a, c), times(b, c)) == ordering.compare(a, b));
        CHECK(ordering.compare(times(a, b), a) >= 0);
    }
}

TEST_CASE("malformed orders are refused", "[monomials]") {
    for (const char* text :
         {"", "revlex", "lex(", "lex(0)", "lex(1,2)", "lex,lex", "lex(1)lex(1)", "weighted",
          "weighted(1,-1)", "weighted(1,4294967297)", "lex(3)", "lex(1),"}) {
        CHECK_THROWS_AS(Ring({"x", "y"}, Order::parse(text)), InputError);
    }
}

TEST_CASE("the table agrees with a map, on both sides of the packing limit", "[monomials]") {
    Random random(2);
    for (const std::size_t n : {1, 3, 8, 16, 17, 70}) {
        MonomialTable table(n);
        std::map<Vector, std::uint32_t> known;
        for (int round = 0; round < rounds(600); ++round) {
            Vector a(n);
            Vector b(n);
            a[random.below(n)] = random.below(20) << (random.below(2) * 4);
            b[random.below(n)] = random.below(3);
            const Monomial term = table.insert(a);
            std::uint32_t product = 0;
            table.multiply(table, b, {&term, 1}, &product);
            CHECK(known.emplace(times(a, b), product).first->second == product);
            CHECK(std::ranges::equal(table[Monomial{product}], times(a, b)));
        }
    }
}

TEST_CASE("the Hilbert numerator is the inclusion-exclusion sum", "[monomials]") {
    Random random(3);
    for (int round = 0; round < rounds(100); ++round) {
        const std::size_t n = 1 + random.below(4);
        const Vector weights = times(random_monomial(random, n, 3), Vector(n, 1));
        MonomialList generators(n);
        for (std::uint64_t i = random.below(7); i > 0; --i) {
            generators.push_back(random_monomial(random, n, 4));
        }
        HilbertNumerator expected;
        for (unsigned subset = 0; subset < 1U << generators.size(); ++subset) {
            Vector lcm(n);
            for (std::size_t i = 0; i < generators.size(); ++i) {
                if ((subset >> i & 1U) != 0) {
                    std::ranges::transform(lcm, generators[i], lcm.begin(), std::ranges::max);
                }
            }
            expected[std::inner_product(lcm.begin(), lcm.end(), weights.begin(), 0U)] +=
                std::popcount(subset) % 2 == 0 ? 1 : -1;
        }
        std::erase_if(expected, [](const auto& term) { return term.second == 0; });
        CHECK(hilbert_numerator(generators, weights) == expected);

        for (std::size_t v = 0; v < n; ++v) {
            Vector power(n);
            power[v] = 1 + random.below(5);
            generators.push_back(power);
        }
        CHECK(count_standard_monomials(generators) == standard_monomials(generators).size());
    }
}

}  // namespace gbmod::test::monomials
