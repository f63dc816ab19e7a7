#include "modular/convert/part.hpp"

namespace gbmod::detail {

Image part_of(const Image& basis, Part part, Run& run, Replay* replay) {
    auto layout = std::make_shared<Layout>();
    std::vector<std::size_t> places;
    std::size_t start = 0;
    for (const MonomialList& monomials : *basis.layout) {
        if (total_degree(monomials[0].first(part.eliminated)) == 0) {
            MonomialList& kept = layout->emplace_back(monomials.width());
            for (std::size_t i = 0; i < (part.leads_only ? 1 : monomials.size()); ++i) {
                kept.push_back(monomials[i]);
                places.push_back(start + i);
            }
        }
        start += monomials.size();
    }
    const Replay select = [layout, places](const Image& input, Run& /*run*/) {
        Image kept{input.prime, layout, std::vector<std::uint64_t>(places.size())};
        std::ranges::transform(places, kept.residues.begin(),
                               [&](std::size_t i) { return input.residues[i]; });
        return kept;
    };
    if (replay != nullptr) {
        *replay = select;
    }
    return select(basis, run).value();
}

}  // namespace gbmod::detail
