// Parametrizations modulo p, from a lex basis in shape position.
#include <gbmod/operations.hpp>

#include "lib/ideal/rings.hpp"
#include "lib/parametrization/parametrization.hpp"
#include "lib/polynomial/residue_univariate.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/random.hpp"

namespace gbmod::detail {
namespace {

/// In a large field the first random form separates the points.
constexpr unsigned most_forms = 64;

ResidueUnivariate squarefree_part(const Polynomial& f) {
    const nmod_t modulus = modulus_of(f.ring().characteristic());
    ResidueUnivariate product(modulus);
    product.set(0, 1);
    for (const auto& [g, times] :
         in_last_variable(numerator_of(f), 0, modulus).squarefree_factors()) {
        product = product * g;
    }
    return product;
}

/// The last variable of `lex` is the form. Nothing unless the others are polynomials in it.
std::optional<Parametrization> from_shape(const Basis& lex, const Polynomial& form) {
    const std::vector<Polynomial>& shape = lex.polynomials();
    if (finite_degree(lex) != total_degree(numerator_of(shape[0]))) {
        return std::nullopt;
    }
    const Ring line = ring_like(form.ring(), {fresh_name(form.ring(), "t")}, Order::grevlex());
    const ResidueUnivariate f = squarefree_part(shape[0]);
    Parametrization result{
        form, make_polynomial(line, f.terms()), Polynomial(line, 1), {}, lex.status()};
    for (std::size_t v = 0; v < form.ring().variables().size(); ++v) {
        ResidueUnivariate tail(f.modulus());
        if (v + 1 < shape.size()) {
            tail = in_last_variable(numerator_of(shape[shape.size() - 1 - v]), 1, f.modulus());
        } else {
            tail.set(1, f.modulus().n - 1);
        }
        result.numerators.push_back(-make_polynomial(line, (tail % f).terms()));
    }
    return result;
}

/// By Seidenberg's lemma.
Basis radical_of(const Engine& engine, const Basis& graded, Status& status) {
    const Ring& ring = graded.ring();
    std::vector<Polynomial> generators = graded.polynomials();
    for (const std::string& name : ring.variables()) {
        const auto [minimal, own] =
            minimal_polynomial(engine, graded.ideal(), Polynomial::variable(ring, name));
        status = std::min(status, own);
        if (const ResidueUnivariate f = squarefree_part(minimal);
            f.degree() < static_cast<slong>(total_degree(numerator_of(minimal)))) {
            generators.push_back(make_polynomial(ring_like(ring, {name}, Order::lex()), f.terms()));
        }
    }
    return engine.basis(Ideal(ring, generators));
}

}  // namespace

Parametrization parametrize_residues(const Engine& engine, const Basis& graded) {
    const Ring& ring = graded.ring();
    // Without a solution or a variable, any form will do.
    const bool is_trivial = finite_degree(graded) == 0 || ring.variables().empty();
    std::optional<Parametrization> found =
        is_trivial ? std::nullopt
                   : from_shape(engine.convert(graded, Order::lex()),
                                Polynomial::variable(ring, ring.variables().back()));
    Basis basis = graded;
    Status status = graded.status();
    Random random(0);
    for (unsigned attempt = 0; !found && attempt < most_forms; ++attempt) {
        if (attempt == 1) {
            basis = radical_of(engine, graded, status);
        }
        Polynomial form(ring);
        for (const std::string& name : ring.variables()) {
            form = form + Polynomial::variable(ring, name) * random.below(ring.characteristic());
        }
        found = from_shape(with_last_variable(engine, basis.ideal(), form), form);
    }
    if (!found) {
        throw InputError("no linear form was found that separates the solutions: the field of " +
                         std::to_string(ring.characteristic()) + " elements is too small");
    }
    found->status = std::min({found->status, status, basis.status()});
    return *found;
}

}  // namespace gbmod::detail
