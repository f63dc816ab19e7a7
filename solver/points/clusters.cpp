#include "solver/points/clusters.hpp"

#include "solver/points/enclosures.hpp"

namespace gbmod::detail {
namespace {

unsigned more_digits(unsigned digits) {
    return digits + 1 + digits / 2;
}

}  // namespace

Cluster::Cluster(std::unique_ptr<PointGroup> group, const PlainSystem& system,
                 const SolveOptions& options)
    : group_(std::move(group)), selection_(system, *group_) {
    const bool real = options.real || options.hints.nonnegative;
    only_real_ = real && !selection_.needs_all_points();
    std::vector<Point> all = group_->points(only_real_, options.digits);
    // The selection decides zeros exactly, and enough digits decide all else.
    std::optional<std::vector<Selection::Verdict>> verdicts = selection_.judge(all, options.digits);
    for (unsigned digits = options.digits; !verdicts;) {
        digits = more_digits(digits);
        verdicts = selection_.judge(group_->points(only_real_, digits), digits);
    }
    for (std::size_t i = 0; i < all.size(); ++i) {
        const auto [admitted, is_real] = (*verdicts)[i];
        if (admitted && (is_real || !real)) {
            Point point = selection_.shown(std::move(all[i]), is_real);
            if (!options.hints.nonnegative || is_nonnegative(point)) {
                points_.push_back(std::move(point));
                places_.push_back(i);
            }
        }
    }
}

void Cluster::sharpen(const std::vector<std::size_t>& which, unsigned digits) {
    const std::vector<Point> all = group_->points(only_real_, digits);
    for (const std::size_t i : which) {
        points_[i] = selection_.shown(all[places_[i]], points_[i].real);
    }
}

std::optional<mpz_class> Cluster::multiplicity(bool may_not_be_isolated) {
    return points_.empty() || selection_.is_on_branch_points()
               ? std::nullopt
               : group_->point_multiplicity(may_not_be_isolated);
}

// It ends, as no two groups share a point.
void tell_apart(std::vector<Cluster>& clusters, unsigned digits) {
    while (true) {
        std::vector<const Point*> points;
        std::vector<std::pair<Cluster*, std::size_t>> owners;
        for (Cluster& cluster : clusters) {
            for (std::size_t i = 0; i < cluster.points().size(); ++i) {
                points.push_back(&cluster.points()[i]);
                owners.emplace_back(&cluster, i);
            }
        }
        std::map<Cluster*, std::vector<std::size_t>> blurred;
        for (const std::size_t k : overlapping(points)) {
            blurred[owners[k].first].push_back(owners[k].second);
        }
        if (blurred.empty()) {
            return;
        }
        digits = more_digits(digits);
        for (const auto& [cluster, which] : blurred) {
            cluster->sharpen(which, digits);
        }
    }
}

}  // namespace gbmod::detail
