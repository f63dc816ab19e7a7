#include "solver/signs/linear_clash.hpp"

#include <map>

#include "lib/polynomial/unwrap.hpp"
#include "lib/support/integers.hpp"

namespace gbmod::detail {
namespace {

/// Of one entry in a pivot step.
constexpr std::size_t entry_work = 100;

/// Equations for weights that are not negative. The last entry of a row is its right side, which is
/// not negative either.
using Tableau = std::vector<std::vector<mpz_class>>;

/// A row that cancels each monomial, and one that gives the strict conditions a weight of 1 in all.
Tableau tableau_of(const std::vector<SignCondition>& conditions) {
    std::map<std::vector<Exponent>, std::vector<mpz_class>> by_monomial;
    std::vector<mpz_class> strict;
    const auto add_column = [&](const IntegerPolynomial& f, int sign, bool is_strict) {
        for (std::size_t i = 0; i < f.size(); ++i) {
            auto& row = by_monomial[{f.monomials[i].begin(), f.monomials[i].end()}];
            row.resize(strict.size());
            row.emplace_back(sign * f.coefficients[i]);
        }
        strict.emplace_back(is_strict ? 1 : 0);
    };
    for (const auto& [f, kind] : conditions) {
        add_column(numerator_of(f), 1, kind == SignCondition::positive);
        if (kind == SignCondition::zero) {
            add_column(numerator_of(f), -1, false);
        }
    }
    Tableau rows;
    for (auto& [monomial, row] : by_monomial) {
        if (std::ranges::all_of(monomial, [](Exponent e) { return e % 2 == 0; })) {
            row.resize(strict.size());
            row.emplace_back(1);
            strict.emplace_back(total_degree(monomial) == 0 ? 1 : 0);
        }
        rows.push_back(std::move(row));
    }
    strict.emplace_back(1);
    for (auto& row : rows) {
        row.resize(strict.size());
    }
    rows.push_back(std::move(strict));
    return rows;
}

/// The first row to reach zero as a weight grows. Of several, that whose own weight comes first.
std::size_t leaving_row(const Tableau& rows, const std::vector<std::ptrdiff_t>& basic,
                        std::size_t column) {
    std::optional<std::size_t> best;
    for (std::size_t i = 0; i < basic.size(); ++i) {
        if (rows[i][column] > 0) {
            const int order = !best ? -1
                                    : cmp(rows[i].back() * rows[*best][column],
                                          rows[*best].back() * rows[i][column]);
            best = order < 0 || (order == 0 && basic[i] < basic[*best]) ? i : *best;
        }
    }
    return best.value();
}

/// Each row starts with a slack, and their sum is brought down, to zero if there are weights.
bool has_weights(Tableau rows, Meter& meter) {
    const std::size_t width = rows[0].size();
    std::vector<std::ptrdiff_t> basic(rows.size());
    std::iota(basic.begin(), basic.end(), -std::ssize(basic));
    std::vector<mpz_class> sum(width);
    for (const auto& row : rows) {
        std::ranges::transform(sum, row, sum.begin(), std::plus<>());
    }
    rows.push_back(std::move(sum));
    for (mpz_class divisor = 1; rows.back().back() != 0;) {
        const auto gain = std::ranges::find_if(rows.back(), [](const auto& c) { return c > 0; });
        const auto column = static_cast<std::size_t>(gain - rows.back().begin());
        if (column + 1 == width) {
            return false;
        }
        meter.charge(entry_work * width * rows.size());
        const std::size_t leaving = leaving_row(rows, basic, column);
        const std::vector<mpz_class>& pivot = rows[leaving];
        for (auto& row : rows) {
            const mpz_class factor = row[column];
            for (std::size_t j = 0; j < width && &row != &pivot; ++j) {
                row[j] *= pivot[column];
                mpz_submul(row[j].get_mpz_t(), factor.get_mpz_t(), pivot[j].get_mpz_t());
                divide_exactly(row[j], divisor);
            }
        }
        divisor = pivot[column];
        basic[leaving] = static_cast<std::ptrdiff_t>(column);
    }
    return true;
}

}  // namespace

bool clash_linearly(const std::vector<SignCondition>& conditions, Meter& meter) {
    return has_weights(tableau_of(conditions), meter);
}

}  // namespace gbmod::detail
