// Reading a damaged SQLite file.
//
// SQLite finds a row from the root of its table, so one lost page can hide them all. This reads
// every page that looks like a leaf instead, by the documented file format. Some of what it finds
// can be rubbish: the caller must have checksums.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <variant>
#include <vector>

namespace gbmod::detail {

/// Blobs and integers.
using Record = std::vector<std::variant<std::string, std::uint64_t>>;

void for_each_record(const std::string& path, const std::function<void(Record&)>& visit);

}  // namespace gbmod::detail
