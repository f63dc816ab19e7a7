#include "lifting/engine/point_images.hpp"

namespace gbmod::detail {
namespace {

/// Bad luck can only lower these.
std::pair<slong, slong> degrees_of(const DistinctPoints& found) {
    return {found.points.size(), found.minimal.degree()};
}

}  // namespace

PointImages::PointImages(Context& context, const System& basis, const Ordering& ordering)
    : basis_(basis), layout_(layout_of(basis)) {
    Meter meter(context.monitor());
    Run run = context.run(meter);
    // Each variable of the form costs normal forms at every prime.
    const std::size_t all = ordering.variables();
    for (std::size_t count = 2;; count = count < 4 ? 4 : all) {
        finder_.emplace(*layout_, ordering, std::min(count, all), meter);
        if (learn(context, count >= all, run)) {
            return;
        }
    }
}

std::optional<DistinctPoints> PointImages::find(std::uint64_t prime, Run& run) const {
    const std::optional<Image> image = image_of(basis_, layout_, prime);
    return image ? finder_->find(*image, run) : std::nullopt;
}

bool PointImages::learn(Context& context, bool in_all_variables, Run& run) {
    for (model_.reset(); primes_.size() < 2;) {
        const std::uint64_t prime = context.fresh_prime();
        std::optional<DistinctPoints> found = find(prime, run);
        if (!found || (model_ && degrees_of(*found) < degrees_of(*model_))) {
            continue;
        }
        if (!in_all_variables && found->minimal.degree() < finder_->degree() && !model_) {
            return false;
        }
        if (!model_ || degrees_of(*found) > degrees_of(*model_)) {
            primes_.clear();
            states_.clear();
            model_ = found;
        }
        primes_.push_back(prime);
        states_[prime].sets.emplace_back(std::move(found->points));
    }
    return true;
}

const PointImages::Sets* PointImages::at(std::uint64_t prime, Run& run) {
    std::unique_lock lock(mutex_);
    const auto [entry, is_new] = states_.try_emplace(prime);
    if (is_new) {
        primes_.push_back(prime);
    }
    lock.unlock();
    auto& [sets, done] = entry->second;
    if (auto found = is_new ? find(prime, run) : std::nullopt;
        found && degrees_of(*found) == degrees_of(*model_)) {
        sets.emplace_back(std::move(found->points));
    }
    for (; !sets.empty() && done < divisions_.size(); ++done) {
        const auto& [set, form, factors] = divisions_[done];
        run.meter.charge(20'000 * static_cast<double>(sets[set]->size()));
        std::vector<ResidueUnivariate> images;
        for (const IntegerUnivariate& g : factors) {
            fmpz_poly_get_nmod_poly(images.emplace_back(prime).get(), g.get());
        }
        std::vector<PointSet> parts = std::exchange(sets[set], std::nullopt)->split(form, images);
        std::ranges::move(parts, std::back_inserter(sets));
        if (parts.empty()) {
            sets.clear();
        }
    }
    return sets.empty() ? nullptr : &sets;
}

std::size_t PointImages::divide(std::size_t set, LinearForm form,
                                std::vector<IntegerUnivariate> factors) {
    divisions_.push_back({set, std::move(form), std::move(factors)});
    return std::exchange(count_, count_ + divisions_.back().factors.size());
}

std::vector<std::size_t> PointImages::multiplicities(Run& run) {
    std::vector<std::size_t> list(count_, 1);
    if (model_->points.size() == finder_->degree()) {
        return list;
    }
    const Sets& sets = *at(primes_[0], run);
    const Image image = image_of(basis_, layout_, primes_[0]).value();
    for (const auto& [roots, times] :
         finder_->characteristic_polynomial(image, *model_, run).squarefree_factors()) {
        for (std::size_t i = 0; i < count_; ++i) {
            if (sets[i] && (roots % sets[i]->polynomial()).degree() < 0) {
                list[i] = static_cast<std::size_t>(times);
            }
        }
    }
    return list;
}

}  // namespace gbmod::detail
