#pragma once

#include <functional>
#include <span>

#include <gbmod/text.hpp>

namespace gbmod::detail {

using Emitter = std::function<void(std::size_t, std::string_view, bool)>;

/// Converts polynomials of one ring to text on several threads. `emit` gets the pieces in order,
/// with the index of their polynomial and whether they end it. Little more than a piece a thread is
/// held at once.
void print(std::span<const Polynomial> polynomials, const WriteOptions& options,
           const Emitter& emit);
/// With their denominators.
void print(const Ideal& list, const WriteOptions& options, const Emitter& emit);

std::vector<std::string> to_strings(std::span<const Polynomial> polynomials,
                                    const WriteOptions& options);
std::vector<std::string> to_strings(const Ideal& list, const WriteOptions& options);

/// As on the `algebraic:` line.
std::vector<std::string> definition_texts(const Ring& ring);

/// The header lines and the polynomials, as parse_ideal reads them.
void write_system(std::ostream& out, const Ideal& ideal, const WriteOptions& options);

}  // namespace gbmod::detail
