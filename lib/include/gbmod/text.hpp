#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>

#include <gbmod/basis.hpp>
#include <gbmod/error.hpp>

namespace gbmod {

/// For parse_ideal(). Set the fields by name.
struct ParseOptions {
    /// What error messages call the text.
    std::string source = "<input>";
    /// These override the text's header lines.
    std::optional<Order> order{};
    std::optional<std::uint64_t> characteristic{};
    /// Stands in for the header lines that the text lacks.
    std::optional<Ring> defaults{};
    /// Told `SOURCE:LINE:COLUMN: doubt` wherever the text may not mean what it is read as.
    NoteHandler note{};
    /// Add fractions over the product of their denominators, and not over the lcm. A checkpoint of
    /// release 0.2 belongs to the system as it is read in this way, which can be very slow.
    bool multiply_denominators = false;
    /// `variables:`, `parameters:` and `algebraic:` lines that override the text's.
    std::string header{};
};

/// Reads gbmod's, msolve's or PHCpack's format, or the system in a script of Singular, Macaulay2,
/// Magma, Sage, SymPy, Maple or Mathematica. Throws ParseError.
Ideal parse_ideal(std::string_view text, const ParseOptions& options = {});

/// These read one expression. The result's ring is extended by any radicals that `ring` lacks.
/// They throw ParseError.
Polynomial parse_polynomial(const Ring& ring, std::string_view text);
Fraction parse_fraction(const Ring& ring, std::string_view text);

/// Those after json are scripts for other systems, and can hold only a basis or an ideal. Any other
/// result throws InputError for them.
enum class Format { text, json, msolve, singular, macaulay2, maple, mathematica, sympy, latex };

/// For write(). Set the fields by name.
struct WriteOptions {
    Format format = Format::text;
    /// Divide each polynomial by its leading coefficient.
    bool monic = false;
    /// In JSON, add the key `stats`.
    bool statistics = false;
    /// For the conversion to decimal; 0 for all cores.
    unsigned threads = 0;
    /// Once triggered, writing throws Cancelled.
    std::stop_token stop{};
};

/// In any format. parse_ideal() reads the text form back.
void write(std::ostream& out, const Basis& basis, const WriteOptions& options = {});
void write(std::ostream& out, const Ideal& ideal, const WriteOptions& options = {});

}  // namespace gbmod
