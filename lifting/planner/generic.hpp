// What the routes with parameters share: plans that interpolate, and checks at random points.
#pragma once

#include "lifting/planner/planner.hpp"

namespace gbmod::detail {

/// For a route that interpolates and suits the task otherwise.
Bid bid_to_interpolate(const Task& task, const EngineOptions& options);

/// The stages that do the task best at a point, for many points. `image` is that of its input.
/// Nothing if its prime has no lucky point.
std::optional<Recipe> recipe_at_points(Planner& planner, const Task& task, const Image& image,
                                       Meter& meter);

/// A plan of one leg, which interpolates the result of the stages and is checked at random points.
/// `ordering` is that of their result. Nothing if they fail at random points, or those are too few.
std::optional<Plan> plan_interpolation(Context& context, const System& input, Coefficients field,
                                       const Recipe& stages, const Ordering& ordering,
                                       const Start& start, Meter& meter);

/// Whether a test at random values passes often enough. It is given a prime, which is fresh over Q.
/// It errs with a chance of about `degree` over that prime, either way.
bool passes_at_random(Context& context, std::uint64_t characteristic, std::uint64_t degree,
                      const std::function<bool(std::uint64_t prime)>& test);

/// Over Q and without a proof, compares the task's part of the basis with an independent run at a
/// fresh prime and a fresh point. Throws Error if they differ.
void check_at_a_point(Planner& planner, const Task& task, const System& basis);

}  // namespace gbmod::detail
