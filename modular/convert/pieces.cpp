#include "modular/convert/pieces.hpp"

namespace gbmod::detail {
namespace {

/// Of arithmetic modulo a set's polynomial, for each point.
constexpr double work_per_point = 10 * work_of::microsecond;

/// Appends the coefficients below that power, the highest first.
void append_below(std::vector<std::uint64_t>& residues, const ResidueUnivariate& g, slong power) {
    while (power-- > 0) {
        residues.push_back(g.coefficient(power));
    }
}

PointImages::Sets undivided(const DistinctPoints& found, const Partition& partition) {
    std::optional<PointSet> all = partition.only_multiple ? found.part(true) : found.points;
    return all ? PointImages::Sets{std::move(all)} : PointImages::Sets();
}

}  // namespace

std::pair<slong, slong> degrees_of(const DistinctPoints& found) {
    return {found.points.size(), found.minimal.degree()};
}

void PointImages::adopt(const DistinctPoints& found, const Partition& partition) {
    primes_.push_back(found.minimal.modulus().n);
    states_[primes_.back()].sets = undivided(found, partition);
}

const PointImages::Sets* PointImages::at(const Image& basis, const Partition& partition, Run& run) {
    std::unique_lock lock(mutex_);
    const auto [entry, is_new] = states_.try_emplace(basis.prime);
    if (is_new) {
        primes_.push_back(basis.prime);
    }
    lock.unlock();
    auto& [sets, done] = entry->second;
    if (auto found = is_new && *basis.layout == layout_ ? finder_.find(basis, run) : std::nullopt;
        found && degrees_of(*found) == partition.degrees) {
        sets = undivided(*found, partition);
    }
    for (; !sets.empty() && done < partition.divisions.size(); ++done) {
        const auto& [set, form, factors] = partition.divisions[done];
        run.meter.charge(work_per_point * static_cast<double>(sets[set]->size()));
        std::vector<ResidueUnivariate> images;
        for (const IntegerUnivariate& g : factors) {
            fmpz_poly_get_nmod_poly(images.emplace_back(basis.prime).get(), g.get());
        }
        std::vector<PointSet> parts = std::exchange(sets[set], std::nullopt)->split(form, images);
        std::ranges::move(parts, std::back_inserter(sets));
        if (parts.empty()) {
            sets.clear();
        }
    }
    return sets.empty() ? nullptr : &sets;
}

std::shared_ptr<const Layout> layout_of_rows(const std::vector<FormOnSet>& forms,
                                             std::size_t numerators) {
    auto layout = std::make_shared<Layout>();
    for (const FormOnSet& own : forms) {
        MonomialList& row = layout->emplace_back(1);
        for (auto k = static_cast<Exponent>(own.values * (numerators + 1) + 1); k-- > 0;) {
            row.push_back({&k, 1});
        }
    }
    return layout;
}

std::optional<std::vector<std::uint64_t>> rows_of(const PointImages::Sets& sets,
                                                  const std::vector<FormOnSet>& forms,
                                                  std::size_t numerators, Run& run) {
    std::vector<std::uint64_t> residues;
    for (const auto& [number, size, form, values] : forms) {
        const PointSet& set = *sets[number];
        if (set.size() != size) {
            return std::nullopt;
        }
        run.meter.charge(work_per_point * static_cast<double>(size));
        const ResidueUnivariate g = set.eliminant(form, values, run.random);
        if (g.degree() != values) {
            return std::nullopt;
        }
        append_below(residues, g, values + 1);
        for (const ResidueUnivariate& v :
             numerators > 0 ? set.numerators(form, g) : std::vector<ResidueUnivariate>()) {
            append_below(residues, v, values);
        }
    }
    return residues;
}

}  // namespace gbmod::detail
