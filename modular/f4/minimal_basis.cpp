#include "modular/f4/minimal_basis.hpp"

namespace gbmod::detail {

std::vector<std::uint32_t> dehomogenize(Supports& supports,
                                        const std::vector<std::uint32_t>& basis) {
    supports.dehomogenize();
    const DivisorIndex leads = supports.reducers(basis);
    std::vector<std::uint32_t> minimal = minimal_generators(leads.monomials()).labels();
    for (std::uint32_t& i : minimal) {
        i = leads.labels()[i];
    }
    return minimal;
}

Matrix matrix_of_tails(const Supports& supports, std::vector<std::uint32_t>& basis,
                       const Ordering& ordering, Run& run) {
    const DivisorIndex leads = supports.reducers(basis);
    std::vector<std::optional<bool>> reducible(supports.table().size());
    const auto is_reducible = [&](Monomial m) {
        std::optional<bool>& known = reducible[index(m)];
        known = known ? *known : leads.find(supports.table()[m]).has_value();
        return *known;
    };
    Matrix matrix(supports, ordering, run.meter, run.threads);
    for (std::uint32_t& polynomial : basis) {
        if (std::ranges::any_of(supports[polynomial].subspan(1), is_reducible)) {
            matrix.add_tail(polynomial);
            polynomial = supports.size() + static_cast<std::uint32_t>(matrix.rows().size() - 1);
        }
    }
    matrix.complete(leads);
    return matrix;
}

OutputMap map_of(const Supports& supports, const std::vector<std::uint32_t>& polynomials,
                 std::size_t variables, unsigned threads) {
    auto layout = std::make_shared<Layout>(polynomials.size());
    parallel_for(supports.start(supports.size()) > 50'000 ? threads : 1, polynomials.size(),
                 [&](std::size_t i) {
                     (*layout)[i] = supports.monomials(polynomials[i], variables);
                     // The result will have the same monomials, which take more room than its
                     // residues.
                     (*layout)[i].share();
                 });
    OutputMap map{{}, std::move(layout)};
    for (const std::uint32_t i : polynomials) {
        map.starts.push_back(supports.start(i));
    }
    return map;
}

}  // namespace gbmod::detail
