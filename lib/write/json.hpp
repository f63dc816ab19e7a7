#pragma once

#include <nlohmann/json.hpp>

#include <gbmod/text.hpp>

namespace gbmod::detail {

using Json = nlohmann::ordered_json;

/// For a result that has no form in other systems. Throws InputError if one is asked for.
bool wants_json(const WriteOptions& options);
/// The keys that open most results.
Json describe(const Ring& ring, Status status);
/// Adds the statistics if they are wanted, and writes it.
void finish(std::ostream& out, Json json, const Statistics& statistics,
            const WriteOptions& options);

void write_json(std::ostream& out, const Basis& basis, const WriteOptions& options);
void write_json(std::ostream& out, const Ideal& ideal, const WriteOptions& options);

}  // namespace gbmod::detail
