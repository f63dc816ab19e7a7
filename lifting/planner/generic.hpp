// What the routes with parameters share: plans that interpolate, and checks at random samples.
#pragma once

#include "lifting/planner/planner.hpp"

namespace gbmod::detail {

/// For a route that interpolates and suits the task otherwise.
Bid bid_to_interpolate(const Task& task, const EngineOptions& options);

/// The stages that do the task best at a sample, for many samples. `image` is that of its input.
/// Nothing if its prime has no lucky sample.
std::optional<Recipe> recipe_at_samples(Planner& planner, const Task& task, const Image& image,
                                        Meter& meter);

/// A plan of one leg, which interpolates the result of the stages. Over Q that is checked at a
/// random sample; modulo p the caller must see to a distant one. `ordering` is that of their
/// result. Nothing if they fail at random samples, or those are too few.
std::optional<Plan> plan_interpolation(Context& context, const System& input, Coefficients field,
                                       const Recipe& stages, const Ordering& ordering,
                                       const Start& start, Meter& meter);

/// Whether a test at random values passes in one of a few tries, as those can be unlucky.
bool passes_at_a_fresh_prime(Context& context,
                             const std::function<bool(std::uint64_t prime)>& test);

/// Over Q and without a proof, compares the task's part of the basis with an independent run at a
/// fresh prime and a fresh sample. Throws Error if they differ.
void check_at_a_sample(Planner& planner, const Task& task, const System& basis);

}  // namespace gbmod::detail
