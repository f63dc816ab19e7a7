// An elimination whose result is one polynomial f. With the variables that stay, all but one, taken
// as parameters, f is the minimal polynomial of that one, and is interpolated.
//
// That loses whatever does not lie over a generic value of those parameters: factors without the
// last variable, and components of lower dimension. What is found divides every element of the
// elimination ideal. So nothing is lost exactly if it lies in the ideal, which is tested.
#include "lifting/planner/distant_sample.hpp"
#include "lifting/planner/generic.hpp"
#include "modular/convert/remainder.hpp"
#include "modular/interpolate/specialisation.hpp"

namespace gbmod::detail::routes::hypersurface {
namespace {

/// With two symbols exchanged, and the terms in `ordering`.
System exchanged(System system, std::size_t a, std::size_t b, const Ordering& ordering,
                 std::uint64_t characteristic) {
    for (IntegerPolynomial& f : system) {
        for (std::size_t i = 0; i < f.size(); ++i) {
            std::swap(f.monomials.edit(i)[a], f.monomials.edit(i)[b]);
        }
        normalise(f, ordering);
        make_canonical(f, characteristic);
    }
    return system;
}

Image with_hyperplanes(const Image& image, std::size_t variables, std::size_t count,
                       Random& random) {
    MonomialList linear(variables);
    for (std::size_t v = 0; v <= variables; ++v) {
        linear.push_back({});
        if (v < variables) {
            linear.edit(v)[v] = 1;
        }
    }
    auto layout = std::make_shared<Layout>(*image.layout);
    layout->resize(layout->size() + count, linear);
    Image cut{image.prime, std::move(layout), image.residues};
    std::ranges::copy(random_values(count * linear.size(), image.prime, random),
                      std::back_inserter(cut.residues));
    return cut;
}

/// If r generators in n variables meet n - r random hyperplanes in finitely many points, they are a
/// complete intersection. That has no lower or embedded components, so those points decide
/// membership. Gives n - r, or 0 if a hypersurface's generators cannot be one.
std::size_t hyperplanes_for(const Task& task) {
    const std::size_t r = task.generators.size();
    return r <= task.part.eliminated + 1 ? task.target.variables() - r : 0;
}

/// Hyperplanes over an extension are dear where the degrees are high, and the whole basis can then
/// be the quicker way.
bool is_member_modulo_p(Planner& planner, const IntegerPolynomial& f, const Task& task,
                        Meter& meter) {
    const Racer<bool> whole = [&](Meter& own) {
        return is_member_at_distant_samples(planner, task, f, 0, own).value();
    };
    const Racer<bool> cut = [&](Meter& own) {
        const auto found =
            is_member_at_distant_samples(planner, task, f, hyperplanes_for(task), own);
        return found ? *found : whole(own);
    };
    return hyperplanes_for(task) == 0 ? whole(meter)
                                      : race(meter, cut, {{whole, 0.5}}, work_of::millisecond);
}

/// Whether f lies in the task's ideal modulo the prime, at random values of the parameters.
bool is_member(const System& f, const Task& task, std::uint64_t prime, Run& run) {
    const ParameterValues point = random_values(task.field.parameters, prime, run.random);
    const auto at_point = [&](const System& system) {
        const std::optional<Image> image = image_of(system, layout_of(system), prime);
        return image ? Specialisation(*image->layout, point.size()).at(*image, point)
                     : std::nullopt;
    };
    const std::optional<Image> generators = at_point(task.generators);
    const std::optional<Image> candidate = at_point(f);
    if (!generators || !candidate) {
        return false;
    }
    const std::size_t n = task.target.variables();
    const F4Task graded{Ordering(Order::grevlex(), n)};
    if (const std::size_t count = hyperplanes_for(task); count > 0) {
        const Image points =
            f4(with_hyperplanes(*generators, n, count, run.random), graded, run).image;
        if (count_standard_monomials(leading_monomials(*points.layout, n)) > 0) {
            return lies_in(*candidate, points, graded.ordering, run);
        }
    }
    return lies_in(*candidate, f4(*generators, graded, run).image, graded.ordering, run);
}

Bid bid(const Task& task, const Start& start, const EngineOptions& options) {
    const bool suits = task.part.eliminated > 0 &&
                       task.part.eliminated + 2 <= task.target.variables() && !task.over_field &&
                       task.known == nullptr && !start.is_midway && !task.truncation.truncates();
    return suits ? bid_to_interpolate(task, options) : Bid{};
}

/// Interpolates the minimal polynomial of the variable at `last`.
std::optional<Plan> plan_for(Planner& planner, const Task& task, std::size_t last, Meter& meter) {
    Context& context = planner.context();
    const std::size_t first = task.part.eliminated;
    const std::uint64_t p = task.field.characteristic;
    const Coefficients field{p, task.field.parameters + task.target.variables() - first - 1};
    const Ordering ordering(Order::blocks({Order::grevlex(first), Order::lex(1)}), first + 1);
    const auto input = std::make_shared<const System>(
        exchanged(task.generators, first, last, ordering.with_parameters(field.parameters), p));
    const Image image =
        p != 0 ? image_of(*input, layout_of(*input), p).value() : context.fresh_image(*input);
    const Task generic{*input, field, ordering, nullptr, task.part};
    const std::optional<Recipe> stages = recipe_at_samples(planner, generic, image, meter);
    std::optional<Plan> plan = stages
                                   ? plan_interpolation(context, *input, field, *stages, ordering,
                                                        {image, nullptr, nullptr}, meter)
                                   : std::nullopt;
    if (plan && p != 0 &&
        !agrees_at_distant_samples(planner, generic, plan->legs[0].first->image, meter)) {
        return std::nullopt;
    }
    if (plan) {
        plan->route = "hypersurface";
        plan->finish = [&task, input, first, last, p](System result) {
            return exchanged(std::move(result), first, last,
                             task.target.with_parameters(task.field.parameters), p);
        };
    }
    return plan;
}

std::optional<Plan> begin(Planner& planner, const Task& task, const Start& /*start*/,
                          Meter& meter) {
    Context& context = planner.context();
    const std::size_t n = task.target.variables();
    // A factor that lacks one variable is likely to have the next.
    for (std::size_t last = n; last-- > task.part.eliminated && last + 3 >= n;) {
        std::optional<Plan> plan = plan_for(planner, task, last, meter);
        if (!plan) {
            return std::nullopt;
        }
        const Image& image = plan->legs[0].first->image;
        Run run = context.run(meter);
        const System found = plan->finish(system_of(image));
        const bool lifts = task.field.characteristic == 0;
        if (!found.empty() && (total_degree(found[0]) == 0 ||
                               !(lifts ? is_member(found, task, image.prime, run)
                                       : is_member_modulo_p(planner, found[0], task, meter)))) {
            continue;
        }
        if (!lifts) {
            return plan;
        }
        plan->holds = [&, finish = plan->finish](const System& result) {
            const Monitor::Timer timer(context.monitor(), "checking");
            const System f = finish(result);
            Meter own(context.monitor());
            Run again = context.run(own);
            return f.empty() || passes_at_a_fresh_prime(context, [&](std::uint64_t prime) {
                       return is_member(f, task, prime, again);
                   });
        };
        return plan;
    }
    return std::nullopt;
}

}  // namespace

extern const BasisRoute route{bid, begin};

}  // namespace gbmod::detail::routes::hypersurface
