#include "lifting/proof/products.hpp"

#include <map>
#include <set>

#include "lib/support/integers.hpp"
#include "lib/support/parallel.hpp"
#include "lifting/loop/lift.hpp"

namespace gbmod::detail {
namespace {

using Powers = std::vector<Exponent>;

/// numerator / (divisor f').
struct PointValue {
    IntegerUnivariate numerator;
    mpz_class divisor;
};

/// Two monomials of nearly equal degrees with that product. The first takes the first variables, so
/// that many share it.
std::pair<Powers, Powers> halves(Powers m) {
    Powers first(m.size());
    std::uint64_t left = total_degree(m) / 2;
    for (std::size_t v = 0; left > 0; ++v) {
        first[v] = static_cast<Exponent>(std::min<std::uint64_t>(left, m[v]));
        m[v] -= first[v];
        left -= first[v];
    }
    return {first, m};
}

class MonomialValues {
public:
    MonomialValues(Context& context, const IntegerParametrization& points)
        : context_(context), f_{points.eliminant}, slope_(points.eliminant.derivative()) {
        const std::size_t n = points.numerators.size();
        values_.emplace(Powers(n), PointValue{slope_, 1});
        const slong top = slope_.degree();
        for (std::size_t v = 0; v < n; ++v) {
            Powers m(n);
            m[v] = 1;
            values_.emplace(m, in_lowest_terms(slope_.coefficient(top) * points.numerators[v],
                                               points.denominator.coefficient(top)));
        }
    }

    void want(const Powers& m) {
        if (total_degree(m) > 1 && levels_[std::bit_width(total_degree(m) - 1)].insert(m).second) {
            const auto [a, b] = halves(m);
            want(a);
            want(b);
        }
    }

    /// False if a lifted value is wrong.
    bool compute() {
        return std::ranges::all_of(levels_, [&](const auto& level) {
            return compute({level.second.begin(), level.second.end()});
        });
    }

    [[nodiscard]] bool vanishes(const IntegerPolynomial& g) const {
        const auto value = [&](std::size_t i) -> const PointValue& {
            return values_.at({g.monomials[i].begin(), g.monomials[i].end()});
        };
        mpz_class common = 1;
        for (std::size_t i = 0; i < g.size(); ++i) {
            common = lcm(common, value(i).divisor);
        }
        IntegerUnivariate sum;
        for (std::size_t i = 0; i < g.size(); ++i) {
            sum.add_multiple(g.coefficients[i] * (common / value(i).divisor), value(i).numerator);
        }
        return sum.degree() < 0;
    }

private:
    static PointValue in_lowest_terms(IntegerUnivariate numerator, const mpz_class& divisor) {
        FlintInteger content;
        fmpz_poly_content(content.get(), numerator.get());
        const mpz_class common = gcd(to_mpz(content.get()), divisor);
        fmpz_poly_scalar_divexact_fmpz(numerator.get(), numerator.get(),
                                       FlintInteger(common).get());
        return {std::move(numerator), divisor / common};
    }

    bool compute(const std::vector<Powers>& level) {
        IntegerParametrization products{f_[0], slope_ * slope_,
                                        std::vector<IntegerUnivariate>(level.size())};
        std::vector<mpz_class> divisors(level.size());
        parallel_for(context_.threads(), level.size(), [&](std::size_t i) {
            context_.monitor().poll();
            const auto [a, b] = halves(level[i]);
            products.numerators[i] = values_.at(a).numerator * values_.at(b).numerator;
            divisors[i] = values_.at(a).divisor * values_.at(b).divisor;
        });
        const System input = UnivariateQuotients{products, f_, true}.as_system();
        const System found = lift(context_, {.input = input,
                                             .recipe = {QuotientsStage{1, true}},
                                             .ordering = Ordering(Order::lex(), 2),
                                             .independent_check = false});
        if (found.size() != level.size()) {
            return false;
        }
        // Each is a y - b(t), where b / a is the product over f' and f's leading coefficient.
        const mpz_class lead = f_[0].coefficient(f_[0].degree());
        std::vector<PointValue> values(level.size());
        std::atomic<bool> holds = true;
        parallel_for(context_.threads(), level.size(), [&](std::size_t i) {
            context_.monitor().poll();
            const auto [b, a] =
                in_lowest_terms(-lead * IntegerUnivariate(found[i], 1), found[i].coefficients[0]);
            if (b.degree() >= f_[0].degree() ||
                !f_[0].divides((b * slope_).add_multiple(-a, products.numerators[i]))) {
                holds = false;
            }
            values[i] = in_lowest_terms(b, a * divisors[i]);
        });
        for (std::size_t i = 0; i < level.size(); ++i) {
            values_.emplace(level[i], std::move(values[i]));
        }
        return holds;
    }

    Context& context_;
    /// The eliminant alone.
    std::vector<IntegerUnivariate> f_;
    IntegerUnivariate slope_;
    std::map<Powers, PointValue> values_;
    /// The halves of each are in earlier ones.
    std::map<std::uint64_t, std::set<Powers>> levels_;
};

}  // namespace

bool vanish_by_products(Context& context, const IntegerParametrization& points,
                        const System& polynomials) {
    if (polynomials.empty()) {
        return true;
    }
    MonomialValues values(context, points);
    for (const IntegerPolynomial& g : polynomials) {
        for (std::size_t i = 0; i < g.size(); ++i) {
            values.want({g.monomials[i].begin(), g.monomials[i].end()});
        }
    }
    return values.compute() && std::ranges::all_of(polynomials, [&](const IntegerPolynomial& g) {
               return values.vanishes(g);
           });
}

}  // namespace gbmod::detail
