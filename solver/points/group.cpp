#include "solver/points/group.hpp"

#include "solver/components/decompose.hpp"
#include "solver/points/enclosures.hpp"
#include "solver/points/multiplicity.hpp"
#include "solver/points/solve.hpp"

namespace gbmod::detail {
namespace {

class ComponentPoints final : public PointGroup {
public:
    ComponentPoints(Computation& work, const PlainSystem& system, Found& component,
                    const Parametrization& points)
        : work_(work),
          system_(system),
          component_(component),
          enclosures_(points, work.monitor()) {}

    std::vector<Point> points(bool only_real, unsigned digits) override {
        return enclosures_.points(only_real, digits);
    }

    bool vanishes(const Polynomial& f) override { return vanishes_on(work_, component_, f); }

    // As many points lie over each point of the component's image in the other coordinates.
    std::size_t count_seemingly_real() override {
        Names hidden;
        std::ranges::transform(radicals_of(system_.given), std::back_inserter(hidden),
                               &Algebraic::name);
        const Basis image = eliminate(work_, basis_of(work_, component_).ideal(), hidden);
        const Ideal numeric = image.ideal().in(make_ring({image.ring().variables()}));
        const Solutions found = solve(work_, numeric, {.real = true});
        return component_.degree.get_ui() / found.count.value() * found.real_count.value();
    }

    std::optional<mpz_class> point_multiplicity(bool may_not_be_isolated) override {
        return multiplicity(work_, system_.ideal, component_, may_not_be_isolated);
    }

private:
    Computation& work_;
    const PlainSystem& system_;
    Found& component_;
    Enclosures enclosures_;
};

}  // namespace

std::unique_ptr<PointGroup> group_of(Computation& work, const PlainSystem& system,
                                     Found& component) {
    const Parametrization& points =
        parametrization_of(work, component, make_ring({system.ideal.ring().variables()}));
    work.monitor().report({.phase = "roots", .degree = degree_of(points.eliminant)});
    return std::make_unique<ComponentPoints>(work, system, component, points);
}

}  // namespace gbmod::detail
