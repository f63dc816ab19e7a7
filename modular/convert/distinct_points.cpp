#include "modular/convert/distinct_points.hpp"

#include "lib/polynomial/residue_matrix.hpp"
#include "modular/field/fields.hpp"

namespace gbmod::detail {
namespace {

/// A weight of 1 stays, and makes a single variable cheaper. The others are drawn.
LinearForm last_variables(std::size_t variables, std::size_t count) {
    LinearForm form(variables - count);
    form.resize(variables, count == 1 ? 1 : 2);
    return form;
}

}  // namespace

std::optional<PointSet> DistinctPoints::part(bool multiple) const {
    const ResidueUnivariate& f = points.polynomial();
    ResidueUnivariate repeated = gcd(f, minimal / f);
    return points.part(multiple ? std::move(repeated) : f / repeated);
}

PointFinder::PointFinder(const Layout& basis, const Ordering& ordering, std::size_t count,
                         Meter& meter)
    : pattern_(last_variables(ordering.variables(), count)),
      projections_(basis, ordering, pattern_, meter) {}

std::optional<DistinctPoints> PointFinder::find(const Image& basis, Run& run) const {
    LinearForm form = pattern_;
    for (std::int64_t& weight : form) {
        weight = weight < 2 ? weight : static_cast<std::int64_t>(run.random.below(basis.prime) / 2);
    }
    std::vector<ResidueUnivariate> list;
    with_field(basis.prime, run.kernel, [&](const auto& field) {
        for (const auto& coefficients : projections_.fractions(field, basis, form, run)) {
            ResidueUnivariate& g = list.emplace_back(basis.prime);
            for (std::size_t k = coefficients.size(); k-- > 0;) {
                g.set(static_cast<slong>(k), field.residue(coefficients[k]));
            }
        }
    });
    ResidueUnivariate minimal = std::move(list[0]);
    const ResidueUnivariate f = minimal / gcd(minimal, minimal.derivative());
    ResidueUnivariate common(basis.prime);
    ResidueUnivariate cofactor(basis.prime);
    ResidueUnivariate inverse(basis.prime);
    nmod_poly_xgcd(common.get(), cofactor.get(), inverse.get(), f.get(), (list[1] % f).get());
    if (f.degree() == 0 || common.degree() != 0) {
        return std::nullopt;
    }
    list.erase(list.begin(), list.begin() + 2);
    for (ResidueUnivariate& x : list) {
        x = x * inverse;
    }
    return DistinctPoints{{f, list}, std::move(form), std::move(minimal)};
}

ResidueUnivariate PointFinder::characteristic_polynomial(const Image& basis,
                                                         const DistinctPoints& found,
                                                         Run& run) const {
    if (found.minimal.degree() == degree()) {
        return found.minimal;
    }
    ResidueMatrix matrix(degree(), degree(), basis.prime);
    with_field(basis.prime, run.kernel, [&]<class Field>(const Field& field) {
        Evaluation<Field> step = projections_.multiplication(field, basis, found.form, run);
        std::vector<typename Field::Element> unit(projections_.dimension());
        std::vector<typename Field::Element> row;
        for (std::size_t i = 0; i < unit.size(); unit[i++] = 0) {
            run.meter.charge(step.work());
            unit[i] = field.one();
            step(unit, row);
            for (std::size_t j = 0; j < row.size(); ++j) {
                matrix(i, j) = field.residue(row[j]);
            }
        }
    });
    ResidueUnivariate result(basis.prime);
    nmod_mat_charpoly(result.get(), matrix.get());
    return result;
}

}  // namespace gbmod::detail
