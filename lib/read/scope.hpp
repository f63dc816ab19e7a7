// The ring of a text, which grows as roots are met.
#pragma once

#include <map>

#include <gbmod/polynomial.hpp>

namespace gbmod::detail {

class Scope {
public:
    /// Thrown when the ring has grown. What was being evaluated must begin again.
    struct Grown {};

    explicit Scope(Ring ring) : ring_(std::move(ring)) {}

    [[nodiscard]] const Ring& ring() const { return ring_; }

    Polynomial root(const Fraction& radicand, unsigned index);
    Polynomial absolute_value(const Fraction& f);

private:
    Polynomial unknown_root(std::string name, const Fraction& radicand, unsigned index);

    Ring ring_;
    /// By the names of the roots.
    std::map<std::string, Polynomial> numbers_;
};

}  // namespace gbmod::detail
