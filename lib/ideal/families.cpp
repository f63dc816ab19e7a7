#include <gbmod/families.hpp>

#include <algorithm>
#include <array>

#include <gbmod/error.hpp>

#include "lib/support/random.hpp"

namespace gbmod {
namespace {

constexpr unsigned largest_size = 100;

/// Variables or equations.
using List = std::vector<Polynomial>;

template <class Summand>
Polynomial sum(const List& x, std::size_t begin, std::size_t end, Summand summand) {
    Polynomial total(x[0].ring());
    for (std::size_t i = begin; i < end; ++i) {
        total = total + summand(i);
    }
    return total;
}

List katsura(const List& x, const FamilyOptions& /*options*/) {
    const std::size_t n = x.size() - 1;
    const auto at = [&](std::size_t a, std::size_t b) {
        const std::size_t distance = a > b ? a - b : b - a;
        return distance <= n ? x[distance] : Polynomial(x[0].ring());
    };
    List f{sum(x, 0, 2 * n + 1, [&](std::size_t i) { return at(i, n); }) - 1};
    for (std::size_t m = 0; m < n; ++m) {
        f.push_back(sum(x, 0, 2 * n + 1, [&](std::size_t i) { return at(i, n) * at(i, n + m); }) -
                    x[m]);
    }
    return f;
}

List cyclic(const List& x, const FamilyOptions& /*options*/) {
    List runs = x;
    List f;
    for (std::size_t length = 1; length < x.size(); ++length) {
        f.push_back(sum(x, 0, x.size(), [&](std::size_t i) { return runs[i]; }));
        for (std::size_t i = 0; i < x.size(); ++i) {
            runs[i] = runs[i] * x[(i + length) % x.size()];
        }
    }
    f.push_back(runs[0] - 1);
    return f;
}

List eco(const List& x, const FamilyOptions& /*options*/) {
    const std::size_t last = x.size() - 1;
    List f;
    for (std::size_t k = 1; k <= last; ++k) {
        const Polynomial pairs =
            sum(x, 0, last - k, [&](std::size_t i) { return x[i] * x[i + k]; });
        f.push_back((x[k - 1] + pairs) * x[last] - k);
    }
    f.push_back(sum(x, 0, last, [&](std::size_t i) { return x[i]; }) + 1);
    return f;
}

List noon(const List& x, const FamilyOptions& /*options*/) {
    const Polynomial squares = sum(x, 0, x.size(), [&](std::size_t i) { return x[i].pow(2); });
    List f;
    for (const Polynomial& v : x) {
        f.push_back(10 * v * (squares - v.pow(2)) - 11 * v + 10);
    }
    return f;
}

List reimer(const List& x, const FamilyOptions& /*options*/) {
    List f;
    for (std::uint32_t d = 2; d <= x.size() + 1; ++d) {
        f.push_back(sum(x, 0, x.size(),
                        [&](std::size_t i) { return x[i].pow(d) * (i % 2 == 0 ? 2 : -2); }) -
                    1);
    }
    return f;
}

List chandra(const List& x, const FamilyOptions& /*options*/) {
    const std::size_t n = x.size();
    const mpq_class albedo(25617, 50000);
    List f;
    for (std::size_t i = 1; i <= n; ++i) {
        const Polynomial integral =
            sum(x, 1, n, [&](std::size_t j) { return x[j - 1] * i / (i + j); });
        f.push_back(2 * n * x[i - 1] - albedo * x[i - 1] * (1 + integral) - 2 * n);
    }
    return f;
}

List dense(const List& x, const FamilyOptions& options) {
    std::vector<Term> terms =
        (sum(x, 0, x.size(), [&](std::size_t i) { return x[i]; }) + 1).pow(options.degree).terms();
    detail::Random random(options.seed);
    List f;
    while (f.size() < x.size()) {
        for (Term& term : terms) {
            term.coefficient = static_cast<long>(random.below(513)) - 256;
        }
        f.push_back(Polynomial::from_terms(x[0].ring(), terms));
    }
    return f;
}

struct Family {
    std::string_view name;
    unsigned first_index;
    List (*equations)(const List&, const FamilyOptions&);
};

constexpr std::array<Family, 7> families{{{"katsura", 0, katsura},
                                          {"cyclic", 1, cyclic},
                                          {"eco", 1, eco},
                                          {"noon", 1, noon},
                                          {"reimer", 1, reimer},
                                          {"chandra", 1, chandra},
                                          {"dense", 1, dense}}};

}  // namespace

Ideal generate_system(std::string_view family, unsigned n, const FamilyOptions& options) {
    const auto* const found = std::ranges::find(families, family, &Family::name);
    if (found == families.end()) {
        throw InputError("unknown family '" + std::string(family) +
                         "': use katsura, cyclic, eco, noon, reimer, chandra or dense");
    }
    if (n < 1 || n > largest_size) {
        throw InputError("the size of a family must be from 1 to " + std::to_string(largest_size));
    }
    std::vector<std::string> names;
    for (unsigned i = found->first_index; i <= n; ++i) {
        names.push_back('x' + std::to_string(i));
    }
    const Ring ring(names);
    List variables;
    for (const std::string& name : names) {
        variables.push_back(Polynomial::variable(ring, name));
    }
    return {ring, found->equations(variables, options)};
}

}  // namespace gbmod
