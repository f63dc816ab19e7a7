// The messages between a lifting and its workers.
//
// A worker gets the task once, and learns its own trace. After that it gets primes, and answers
// with their residues. An image of another layout than the coordinator's counts as a failure. In a
// proof it gets the claims once, and then says whether parts of them hold.
#pragma once

#include "lifting/exact/claims.hpp"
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

/// Its answer is empty.
std::string claims_request(const EngineOptions& options, const Claims& claims);
std::string part_request(std::size_t claim, std::size_t part);
bool holds_by_answer(std::string_view answer);

}  // namespace gbmod::detail
