// The messages between a lifting and its workers.
//
// A worker gets the task once, and learns its own trace. After that it gets primes, and answers
// with their residues. An image of another layout than the coordinator's counts as a failure.
#pragma once

#include "lifting/stages/recipe.hpp"

namespace gbmod::detail {

/// Its answer is empty.
std::string task_request(const EngineOptions& options, const System& input, const Recipe& recipe,
                         const Layout& result, std::uint64_t learning_prime);

std::string primes_request(std::span<const std::uint64_t> primes);
/// One for each prime.
std::vector<std::optional<Image>> images_from_answer(std::string_view answer,
                                                     std::span<const std::uint64_t> primes,
                                                     const std::shared_ptr<const Layout>& layout);

}  // namespace gbmod::detail
