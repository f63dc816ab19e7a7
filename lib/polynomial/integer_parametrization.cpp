#include "lib/polynomial/integer_parametrization.hpp"

#include <array>
#include <map>

#include <gbmod/error.hpp>

namespace gbmod::detail {

namespace {

constexpr double max_substitution_bits = 3.2e10;

}  // namespace

IntegerParametrization IntegerParametrization::from_list(const System& list) {
    IntegerParametrization points{IntegerUnivariate(list[0]), {}, {}};
    const mpz_class& lead = list[0].coefficients[0];
    mpz_class common = lead;
    for (std::size_t i = 1; i < list.size(); ++i) {
        common = lcm(common, list[i].coefficients[0]);
    }
    points.denominator = common / lead * points.eliminant.derivative();
    for (std::size_t i = 1; i < list.size(); ++i) {
        points.numerators.push_back(-common / list[i].coefficients[0] *
                                    IntegerUnivariate(list[i], 1));
    }
    return points;
}

IntegerUnivariate IntegerParametrization::substitute(const IntegerPolynomial& g) const {
    auto length = static_cast<double>(std::abs(fmpz_poly_max_bits(denominator.get())));
    for (const IntegerUnivariate& numerator : numerators) {
        length =
            std::max(length, static_cast<double>(std::abs(fmpz_poly_max_bits(numerator.get()))));
    }
    const auto top = static_cast<double>(total_degree(g));
    if (top * top * static_cast<double>(eliminant.degree()) * length > max_substitution_bits) {
        throw InputError(
            "the degrees are too high to prove a parametrization: it would take over 4 GB");
    }
    std::map<std::uint64_t, IntegerUnivariate> by_degree;
    for (std::size_t i = 0; i < g.size(); ++i) {
        IntegerUnivariate product(1);
        for (std::size_t v = 0; v < numerators.size(); ++v) {
            if (g.monomials[i][v] != 0) {
                IntegerUnivariate power;
                fmpz_poly_pow(power.get(), numerators[v].get(), g.monomials[i][v]);
                product = product * power;
            }
        }
        by_degree[total_degree(g.monomials[i])].add_multiple(g.coefficients[i], product);
    }
    IntegerUnivariate sum;
    std::uint64_t reached = 0;
    for (const auto& [degree, part] : by_degree) {
        IntegerUnivariate power(1);
        if (sum.degree() >= 0) {
            fmpz_poly_pow(power.get(), denominator.get(), degree - reached);
        }
        sum = (sum * power).add_multiple(1, part);
        reached = degree;
    }
    return sum;
}

bool IntegerParametrization::satisfy(const IntegerPolynomial& g) const {
    return eliminant.divides(substitute(g));
}

IntegerPolynomial UnivariateQuotients::entry(const mpz_class& a, const IntegerUnivariate& b) {
    IntegerPolynomial f(2);
    f.push_back(std::array<Exponent, 2>{1, 0}, a);
    const IntegerPolynomial tail = b.terms();
    for (std::size_t k = 0; k < tail.size(); ++k) {
        f.push_back(std::array<Exponent, 2>{0, tail.monomials[k][0]}, -tail.coefficients[k]);
    }
    return f;
}

System UnivariateQuotients::as_system() const {
    System list;
    for (const IntegerUnivariate& f : factors) {
        list.push_back(f.terms());
    }
    list.push_back(entry(1, points.denominator));
    for (const IntegerUnivariate& numerator : points.numerators) {
        list.push_back(entry(1, numerator));
    }
    return list;
}

bool UnivariateQuotients::is_answered_by(const System& list) const {
    auto next = list.begin();
    for (const IntegerUnivariate& f : factors) {
        const IntegerUnivariate top = times_derivative ? f.derivative() : IntegerUnivariate(1);
        const mpz_class bottom = times_derivative ? f.coefficient(f.degree()) : 1;
        for (const IntegerUnivariate& numerator : points.numerators) {
            const IntegerPolynomial& g = *next++;
            if (!f.divides((bottom * IntegerUnivariate(g, 1) * points.denominator)
                               .add_multiple(g.coefficients[0], top * numerator))) {
                return false;
            }
        }
    }
    return true;
}

}  // namespace gbmod::detail
