#include "lib/polynomial/integer_polynomial.hpp"

#include "lib/support/integers.hpp"

namespace gbmod::detail {

IntegerPolynomial nonzero_terms(const MonomialList& monomials,
                                std::vector<mpz_class> coefficients) {
    IntegerPolynomial f(monomials.width());
    if (std::ranges::none_of(coefficients, [](const mpz_class& c) { return sgn(c) == 0; })) {
        f.monomials = monomials;
        f.coefficients = std::move(coefficients);
        return f;
    }
    std::vector<std::uint32_t> kept;
    for (std::uint32_t i = 0; i < coefficients.size(); ++i) {
        if (coefficients[i] != 0) {
            kept.push_back(i);
            f.coefficients.push_back(std::move(coefficients[i]));
        }
    }
    f.monomials = monomials.at(std::move(kept));
    return f;
}

void normalise(IntegerPolynomial& f, const Ordering& ordering, std::uint64_t characteristic) {
    const std::vector<std::uint32_t> order = ordering.descending(f.monomials);
    IntegerPolynomial result(f.monomials.width());
    result.monomials.reserve(f.size());
    result.coefficients.reserve(f.size());
    for (std::size_t i = 0; i < order.size();) {
        const Exponents m = f.monomials[order[i]];
        mpz_class sum = std::move(f.coefficients[order[i]]);
        for (++i; i < order.size() && std::ranges::equal(f.monomials[order[i]], m); ++i) {
            sum += f.coefficients[order[i]];
        }
        if (characteristic != 0) {
            sum = residue(sum, characteristic);
        }
        if (sum != 0) {
            result.push_back(m, std::move(sum));
        }
    }
    f = std::move(result);
}

void make_canonical(IntegerPolynomial& f, std::uint64_t characteristic) {
    if (f.empty()) {
        return;
    }
    if (characteristic != 0) {
        const std::uint64_t inverse = inverse_modulo(f.coefficients[0], characteristic);
        for (mpz_class& c : f.coefficients) {
            c = residue(c * inverse, characteristic);
        }
        return;
    }
    remove_common_divisor(f.coefficients);
    if (f.coefficients[0] < 0) {
        for (mpz_class& c : f.coefficients) {
            c = -c;
        }
    }
}

System in_ordering(System system, const Ordering& ordering) {
    for (IntegerPolynomial& f : system) {
        normalise(f, ordering);
    }
    return system;
}

void sort_by_leads(System& system, const Ordering& ordering) {
    std::ranges::stable_sort(system, [&](const IntegerPolynomial& f, const IntegerPolynomial& g) {
        return ordering.less(f.monomials[0], g.monomials[0]);
    });
}

MonomialList leading_monomials(const System& system, std::size_t variables) {
    MonomialList leads(variables);
    for (const IntegerPolynomial& f : system) {
        leads.push_back(f.monomials[0]);
    }
    return leads;
}

std::size_t height(const IntegerPolynomial& f) {
    std::size_t largest = 0;
    for (const mpz_class& c : f.coefficients) {
        largest = std::max(largest, bits(c));
    }
    return largest;
}

std::uint64_t total_degree(const IntegerPolynomial& f) {
    std::uint64_t degree = 0;
    for (std::size_t i = 0; i < f.size(); ++i) {
        degree = std::max(degree, total_degree(f.monomials[i]));
    }
    return degree;
}

bool is_homogeneous(const IntegerPolynomial& f, const Ordering& ordering) {
    for (std::size_t i = 1; i < f.size(); ++i) {
        if (ordering.degree(f.monomials[i]) != ordering.degree(f.monomials[0])) {
            return false;
        }
    }
    return true;
}

MonomialList homogenize(const MonomialList& monomials, const Ordering& graded) {
    std::uint64_t top = 0;
    for (std::size_t i = 0; i < monomials.size(); ++i) {
        top = std::max(top, graded.degree(monomials[i]));
    }
    check_degree(top);
    MonomialList result(monomials.width() + 1);
    for (std::size_t i = 0; i < monomials.size(); ++i) {
        result.push_back(monomials[i]);
        result.edit(i).back() = static_cast<Exponent>(top - graded.degree(monomials[i]));
    }
    return result;
}

}  // namespace gbmod::detail
