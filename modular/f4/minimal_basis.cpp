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
                 std::size_t variables) {
    // Polynomials share most of their monomials, which would take far more room than their
    // residues.
    const auto distinct = std::make_shared<MonomialList>(variables);
    std::vector<std::uint32_t> places(supports.table().size(), Matrix::none);
    std::vector<std::vector<std::uint32_t>> lists;
    OutputMap map;
    for (const std::uint32_t i : polynomials) {
        map.starts.push_back(supports.start(i));
        lists.emplace_back().reserve(supports[i].size());
        for (const Monomial m : supports[i]) {
            if (places[index(m)] == Matrix::none) {
                places[index(m)] = static_cast<std::uint32_t>(distinct->size());
                distinct->push_back(supports.table()[m]);
            }
            lists.back().push_back(places[index(m)]);
        }
    }
    auto layout = std::make_shared<Layout>();
    for (std::vector<std::uint32_t>& list : lists) {
        layout->emplace_back(distinct, std::move(list));
    }
    map.layout = std::move(layout);
    return map;
}

}  // namespace gbmod::detail
