#pragma once

#include <cstdint>
#include <string_view>

#include <gbmod/ideal.hpp>

namespace gbmod {

/// For generate_system(). Set the fields by name.
struct FamilyOptions {
    /// These two are for the family "dense".
    unsigned degree = 2;
    std::uint64_t seed = 1;
};

/// A standard test system over Q, in grevlex: "katsura" (in n + 1 variables), "cyclic", "eco",
/// "noon", "reimer", "chandra", or "dense" (random coefficients from -256 to 256).
Ideal generate_system(std::string_view family, unsigned n, const FamilyOptions& options = {});

}  // namespace gbmod
