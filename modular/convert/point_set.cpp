#include "modular/convert/point_set.hpp"

#include <flint/nmod_vec.h>

#include <algorithm>
#include <cmath>

#include "lib/support/deferred.hpp"
#include "lib/support/integers.hpp"

namespace gbmod::detail {
namespace {

std::uint64_t dot_product(const ResidueUnivariate& a, const ResidueUnivariate& b) {
    const slong length = std::min(a.degree(), b.degree()) + 1;
#if __FLINT_RELEASE >= 30200
    const auto method = _nmod_vec_dot_params(length, a.modulus());
#else
    const int method = _nmod_vec_dot_bound_limbs(length, a.modulus());
#endif
    return _nmod_vec_dot(a.get()->coeffs, b.get()->coeffs, length, a.modulus(), method);
}

ResidueUnivariate recurrence_of(const std::vector<ulong>& sequence, nmod_t modulus) {
    nmod_berlekamp_massey_struct state;
    nmod_berlekamp_massey_init(&state, modulus.n);
    const Deferred clear([&] { nmod_berlekamp_massey_clear(&state); });
    nmod_berlekamp_massey_add_points(&state, sequence.data(), std::ssize(sequence));
    nmod_berlekamp_massey_reduce(&state);
    ResidueUnivariate g(modulus);
    nmod_poly_make_monic(g.get(), nmod_berlekamp_massey_V_poly(&state));
    return g;
}

}  // namespace

PointSet::PointSet(ResidueUnivariate f, const std::vector<ResidueUnivariate>& coordinates)
    : f_(std::move(f)), inverse_(f_.modulus()) {
    ResidueUnivariate reversed(f_.modulus());
    nmod_poly_reverse(reversed.get(), f_.get(), size() + 1);
    nmod_poly_inv_series(inverse_.get(), reversed.get(), size() + 1);
    for (const ResidueUnivariate& x : coordinates) {
        coordinates_.push_back(x % f_);
    }
}

ResidueUnivariate PointSet::value_of(const LinearForm& form) const {
    ResidueUnivariate sum(f_.modulus());
    for (std::size_t v = 0; v < form.size(); ++v) {
        if (form[v] != 0) {
            sum = sum + residue(form[v], f_.modulus().n) * coordinates_[v];
        }
    }
    return sum;
}

ResidueUnivariate PointSet::multiply(const ResidueUnivariate& a, const ResidueUnivariate& b) const {
    ResidueUnivariate product(f_.modulus());
    nmod_poly_mulmod_preinv(product.get(), a.get(), b.get(), f_.get(), inverse_.get());
    return product;
}

// Baby steps and giant steps. The series of b / f in 1 / t is the functional that takes c to the
// sum of the residues of b c / f.
std::vector<std::vector<ulong>> PointSet::project(const ResidueUnivariate& a,
                                                  std::vector<ResidueUnivariate> elements,
                                                  slong count) const {
    const auto steps = std::min(
        count,
        1 + static_cast<slong>(std::sqrt(static_cast<double>(count * std::ssize(elements)))));
    std::vector<ResidueUnivariate> powers{ResidueUnivariate(f_.modulus())};
    powers[0].set(0, 1);
    while (std::ssize(powers) < steps + (steps < count ? 1 : 0)) {
        powers.push_back(multiply(powers.back(), a));
    }
    std::vector<std::vector<ulong>> sequences;
    ResidueUnivariate series(f_.modulus());
    for (ResidueUnivariate& b : elements) {
        std::vector<ulong>& sequence = sequences.emplace_back();
        for (slong k = 0; k < count; ++k) {
            if (k % steps == 0) {
                b = k == 0 ? b : multiply(b, powers.back());
                nmod_poly_reverse(series.get(), b.get(), size());
                nmod_poly_mullow(series.get(), series.get(), inverse_.get(), size());
            }
            sequence.push_back(dot_product(series, powers[static_cast<std::size_t>(k % steps)]));
        }
    }
    return sequences;
}

ResidueUnivariate PointSet::eliminant(const LinearForm& form, slong expected,
                                      Random& random) const {
    const ResidueUnivariate value = value_of(form);
    ResidueUnivariate b(f_.modulus());
    for (slong k = size(); k-- > 0;) {
        b.set(k, random.below(f_.modulus().n));
    }
    for (expected = std::max<slong>(expected, 1);; expected *= 4) {
        expected = std::min(expected, size());
        ResidueUnivariate g = recurrence_of(project(value, {b}, 2 * expected + 2)[0], f_.modulus());
        if (g.degree() <= expected || expected == size()) {
            return g;
        }
    }
}

std::vector<PointSet> PointSet::split(const LinearForm& form,
                                      std::span<const ResidueUnivariate> factors) const {
    if (factors.size() == 1) {
        return {*this};
    }
    const auto first = factors.first(factors.size() / 2);
    const ResidueUnivariate value = value_of(form);
    ResidueUnivariate product = first[0];
    for (const ResidueUnivariate& g : first.subspan(1)) {
        product = product * g;
    }
    // Horner's rule suits a low degree. The other way wants one below that of f.
    if (product.degree() < 8 || product.degree() >= size()) {
        nmod_poly_compose_mod_horner(product.get(), product.get(), value.get(), f_.get());
    } else {
        nmod_poly_compose_mod_brent_kung_preinv(product.get(), product.get(), value.get(), f_.get(),
                                                inverse_.get());
    }
    const ResidueUnivariate common = gcd(f_, product);
    if (common.degree() == 0 || common.degree() == size()) {
        return {};
    }
    std::vector<PointSet> parts = PointSet(common, coordinates_).split(form, first);
    std::ranges::move(
        PointSet(f_ / common, coordinates_).split(form, factors.subspan(first.size())),
        std::back_inserter(parts));
    return parts.size() == factors.size() ? parts : std::vector<PointSet>();
}

// Rouillier's formula: v_i / g is the sum of the traces of x_i form^k over t^(k + 1).
std::vector<ResidueUnivariate> PointSet::numerators(const LinearForm& form,
                                                    const ResidueUnivariate& g) const {
    const ResidueUnivariate slope = f_.derivative();
    std::vector<ResidueUnivariate> list;
    list.reserve(coordinates_.size());
    for (const ResidueUnivariate& x : coordinates_) {
        list.push_back(multiply(x, slope));
    }
    const auto traces = project(value_of(form), list, size());
    for (std::size_t v = 0; v < list.size(); ++v) {
        for (slong k = 0; k < size(); ++k) {
            list[v].set(size() - 1 - k, traces[v][static_cast<std::size_t>(k)]);
        }
        list[v] = list[v] * g;
        nmod_poly_shift_right(list[v].get(), list[v].get(), size());
    }
    return list;
}

std::optional<PointSet> PointSet::part(ResidueUnivariate divisor) const {
    if (divisor.degree() == size()) {
        return *this;
    }
    return divisor.degree() > 0 ? std::optional(PointSet(std::move(divisor), coordinates_))
                                : std::nullopt;
}

ResidueUnivariate PointSet::power(const ResidueUnivariate& a, ulong exponent, Meter& meter) const {
    meter.charge(product_work() * static_cast<double>(std::bit_width(exponent) - 1) * 1.5);
    ResidueUnivariate result(f_.modulus());
    nmod_poly_powmod_ui_binexp_preinv(result.get(), a.get(), exponent, f_.get(), inverse_.get());
    return result;
}

std::optional<PointSet> PointSet::rational_part(std::optional<std::size_t> variable,
                                                Meter& meter) const {
    const ulong p = f_.modulus().n;
    ResidueUnivariate a(f_.modulus());
    ResidueUnivariate image(f_.modulus());
    if (variable) {
        image = power(a = coordinates_[*variable], p, meter);
    } else {
        meter.charge(30 * product_work());
        a.set(1, 1);
        nmod_poly_powmod_x_ui_preinv(image.get(), p, f_.get(), inverse_.get());
    }
    return part(gcd(f_, image + (p - 1) * a));
}

std::vector<std::size_t> PointSet::sharing_counts(std::size_t variable, Random& random) const {
    LinearForm form(variable + 1);
    form.back() = 1;
    std::vector<std::size_t> counts;
    for (const std::uint64_t value : eliminant(form, size(), random).roots()) {
        ResidueUnivariate difference = coordinates_[variable];
        difference.set(0, nmod_sub(difference.coefficient(0), value, f_.modulus()));
        counts.push_back(static_cast<std::size_t>(gcd(f_, difference).degree()));
    }
    return counts;
}

ResidueUnivariate PointSet::value_of(const IntegerPolynomial& g, std::span<std::uint32_t> terms,
                                     std::size_t v, Meter& meter) const {
    ResidueUnivariate sum(f_.modulus());
    if (v == coordinates_.size()) {
        sum.set(0, terms.empty() ? 0 : residue(g.coefficients[terms[0]], f_.modulus().n));
        return sum;
    }
    const auto exponent = [&](std::uint32_t k) { return g.monomials[k][v]; };
    std::ranges::sort(terms, std::greater(), exponent);
    while (!terms.empty()) {
        const Exponent own = exponent(terms[0]);
        const auto like = terms.first(std::ranges::count(terms, own, exponent));
        terms = terms.subspan(like.size());
        sum = sum + value_of(g, like, v + 1, meter);
        if (const Exponent gap = own - (terms.empty() ? 0 : exponent(terms[0])); gap > 0) {
            meter.charge(sum.degree() > 0 ? product_work() : 0);
            sum = multiply(sum, power(coordinates_[v], gap, meter));
        }
    }
    return sum;
}

std::optional<PointSet> PointSet::where(const IntegerPolynomial& g, bool zero, Meter& meter) const {
    std::vector<std::uint32_t> terms = indices(g.size());
    meter.charge(10 * product_work());
    ResidueUnivariate common = gcd(f_, value_of(g, terms, 0, meter));
    return part(zero ? std::move(common) : f_ / common);
}

}  // namespace gbmod::detail
