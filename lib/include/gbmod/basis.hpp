#pragma once

#include <cstdint>
#include <iosfwd>
#include <map>
#include <string>
#include <variant>
#include <vector>

#include <gbmod/ideal.hpp>

namespace gbmod {

/// How far a result can be trusted, the weaker first.
enum class Status {
    /// Agrees with an independent run at a fresh random prime.
    checked,
    /// Follows from exact arithmetic and a theorem.
    proved,
};

/// "checked" or "proved".
std::string to_string(Status status);

/// Counts, times in seconds and names that describe a computation.
using Statistics = std::map<std::string, std::variant<std::uint64_t, double, std::string>>;

/// A reduced Gröbner basis, made by an Engine.
class Basis {
public:
    /// From the parts of one that was stored. The caller vouches for them: InputError is thrown if
    /// the generators are not scaled and sorted as below, and nothing else is tested.
    static Basis restored(Ideal ideal, Status status, Statistics statistics = {});

    [[nodiscard]] const Ring& ring() const { return ideal_.ring(); }
    [[nodiscard]] const Order& order() const { return ring().order(); }
    /// Ascending by leading monomial. Primitive with a positive leading coefficient, or monic
    /// modulo p. The zero ideal has none.
    [[nodiscard]] const std::vector<Polynomial>& polynomials() const { return ideal_.generators(); }
    /// The ideal, with the basis as its generators.
    [[nodiscard]] const Ideal& ideal() const { return ideal_; }
    [[nodiscard]] Status status() const { return status_; }
    [[nodiscard]] const Statistics& statistics() const { return statistics_; }

private:
    friend struct detail::Access;
    Basis(Ideal ideal, Status status, Statistics statistics)
        : ideal_(std::move(ideal)), status_(status), statistics_(std::move(statistics)) {}

    Ideal ideal_;
    Status status_;
    Statistics statistics_;
};

/// The distinct irreducible factors, in the parameters, of the leading coefficients. The basis is
/// generic: it cannot be specialised where one of them vanishes, and may fail at other special
/// values.
std::vector<Polynomial> leading_factors(const Basis& basis);

/// The text form, which parse_ideal reads back.
std::ostream& operator<<(std::ostream& out, const Basis& basis);
std::ostream& operator<<(std::ostream& out, const Ideal& ideal);

}  // namespace gbmod
