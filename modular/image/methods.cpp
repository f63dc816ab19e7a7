#include "modular/image/methods.hpp"

namespace gbmod::detail {

Replay in_sequence(Replay first, Replay second) {
    if (!first || !second) {
        return nullptr;
    }
    return [first = std::move(first), second = std::move(second)](const Image& input, Run& run) {
        const std::optional<Image> middle = first(input, run);
        return middle ? second(*middle, run) : std::nullopt;
    };
}

Method in_sequence(Method first, Method second) {
    return [first = std::move(first), second = std::move(second)](const Image& input, Run& run,
                                                                  Replay* replay) {
        Replay earlier;
        std::optional<Image> image = first(input, run, replay != nullptr ? &earlier : nullptr);
        if (image && (image = second(*image, run, replay)) && replay != nullptr) {
            *replay = in_sequence(std::move(earlier), std::move(*replay));
        }
        return image;
    };
}

Method requested_part(const Request& request) {
    return [request](const Image& basis, Run& run, Replay* replay) {
        auto layout = std::make_shared<Layout>();
        std::vector<std::size_t> places;
        std::size_t start = 0;
        for (const MonomialList& monomials : *basis.layout) {
            if (total_degree(monomials[0].first(request.eliminated)) == 0) {
                MonomialList& kept = layout->emplace_back(monomials.width());
                for (std::size_t i = 0; i < (request.leads_only ? 1 : monomials.size()); ++i) {
                    kept.push_back(monomials[i]);
                    places.push_back(start + i);
                }
            }
            start += monomials.size();
        }
        const Replay select = [layout, places](const Image& input, Run& /*run*/) {
            Image part{input.prime, layout, std::vector<std::uint64_t>(places.size())};
            std::ranges::transform(places, part.residues.begin(),
                                   [&](std::size_t i) { return input.residues[i]; });
            return part;
        };
        if (replay != nullptr) {
            *replay = select;
        }
        return select(basis, run);
    };
}

}  // namespace gbmod::detail
