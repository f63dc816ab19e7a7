#include "lifting/proof/pieces_proof.hpp"

#include "lib/monomial/hilbert.hpp"
#include "lifting/loop/verify.hpp"
#include "lifting/proof/products.hpp"
#include "lifting/stages/bytes.hpp"
#include "modular/convert/point_set.hpp"

namespace gbmod::detail {
namespace {

/// Up to this degree, a generator's terms are multiplied out at the points.
constexpr std::uint64_t low_degree = 4;

/// Nothing unless they stay distinct and finite modulo the prime.
std::optional<PointSet> points_modulo(const IntegerParametrization& points, std::uint64_t prime) {
    const auto image = [&](const IntegerUnivariate& g) {
        ResidueUnivariate own(prime);
        fmpz_poly_get_nmod_poly(own.get(), g.get());
        return own;
    };
    ResidueUnivariate f = image(points.eliminant);
    ResidueUnivariate common(prime);
    ResidueUnivariate cofactor(prime);
    ResidueUnivariate inverse(prime);
    nmod_poly_xgcd(common.get(), cofactor.get(), inverse.get(), f.get(),
                   image(points.denominator).get());
    if (f.degree() < points.eliminant.degree() || common.degree() != 0) {
        return std::nullopt;
    }
    std::vector<ResidueUnivariate> coordinates;
    coordinates.reserve(points.numerators.size());
    for (const IntegerUnivariate& v : points.numerators) {
        coordinates.push_back(image(v) * inverse);
    }
    nmod_poly_make_monic(f.get(), f.get());
    return PointSet(std::move(f), coordinates);
}

/// Points that differ modulo a prime differ. They do if a form's eliminants, each of the full
/// degree, have a squarefree product. Two values can meet by chance, so the prime has 62 bits.
bool are_apart(const std::vector<FormedPoints>& pieces, Random random) {
    const std::uint64_t prime = n_nextprime(random.next() >> 3U | 1ULL << 61U, 1);
    LinearForm form(pieces[0].form.size());
    std::ranges::generate(form, [&] { return static_cast<std::int64_t>(random.below(prime)); });
    ResidueUnivariate product(prime);
    product.set(0, 1);
    slong size = 0;
    for (const FormedPoints& piece : pieces) {
        const std::optional<PointSet> set = points_modulo(piece.points, prime);
        if (!set) {
            return false;
        }
        product = product * set->eliminant(form, set->size(), random);
        size += set->size();
    }
    return product.degree() == size && gcd(product, product.derivative()).degree() == 0;
}

}  // namespace

bool are_distinct_zeros(Context& context, const System& generators, const FormedPoints& candidate,
                        const System& listed) {
    const IntegerParametrization& points = candidate.points;
    const IntegerUnivariate& f = points.eliminant;
    IntegerUnivariate t_less_form;
    fmpz_poly_shift_left(t_less_form.get(), points.denominator.get(), 1);
    for (std::size_t v = 0; v < candidate.form.size(); ++v) {
        t_less_form.add_multiple(-mpz_class(candidate.form[v]), points.numerators[v]);
    }
    if (!f.is_squarefree() || !f.divides(t_less_form)) {
        return false;
    }
    System low;
    System high;
    for (const IntegerPolynomial& g : generators) {
        (total_degree(g) <= low_degree ? low : high).push_back(g);
    }
    const auto name = [&] { return "substitution" + digest_of(low) + digest_of(listed); };
    return f.degree() == 0 || (each_holds(context, name, low.size(), f.degree(),
                                          [&](std::size_t i) { return points.satisfy(low[i]); }) &&
                               vanish_by_products(context, points, high));
}

Argument prove_pieces(Context& context, const System& generators, const System& known,
                      const std::vector<FormedPoints>& pieces) {
    const Monitor::Timer timer(context.monitor(), "proof");
    slong size = 0;
    for (const FormedPoints& piece : pieces) {
        const System listed =
            UnivariateQuotients{piece.points, {piece.points.eliminant}, true}.as_system();
        if (piece.points.eliminant.degree() < 1 ||
            !are_distinct_zeros(context, generators, piece, listed)) {
            return std::nullopt;
        }
        size += piece.points.eliminant.degree();
    }
    const bool holds =
        count_standard_monomials(leading_monomials(known, pieces.at(0).form.size())) == size &&
        are_apart(pieces, Random(context.seed()));
    return holds ? Argument("pieces") : std::nullopt;
}

}  // namespace gbmod::detail
