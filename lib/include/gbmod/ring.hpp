#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include <gbmod/order.hpp>

namespace gbmod {

namespace detail {
struct Access;
}

/// A polynomial ring and the order in which its terms are kept. Immutable, and cheap to copy.
///
/// The coefficients are Q, or the field of `characteristic` elements, extended by any algebraic
/// numbers (see algebraic.hpp) and by the parameters.
class Ring {
public:
    /// Throws InputError for a malformed or repeated name, a characteristic that is neither 0 nor
    /// prime, or an order whose blocks do not cover the variables.
    explicit Ring(std::vector<std::string> variables, const Order& order = {},
                  std::uint64_t characteristic = 0, std::vector<std::string> parameters = {});

    /// In a system that was read with roots of unknowns, those follow, named as they are written.
    [[nodiscard]] const std::vector<std::string>& variables() const;
    /// Such as `w` or `sqrt(2)`. Each is defined over those after it.
    [[nodiscard]] const std::vector<std::string>& algebraic() const;
    [[nodiscard]] const std::vector<std::string>& parameters() const;
    [[nodiscard]] std::uint64_t characteristic() const;
    [[nodiscard]] const Order& order() const;

    /// With the same names and coefficients.
    [[nodiscard]] Ring with_order(const Order& order) const;
    /// Over the same coefficients.
    [[nodiscard]] Ring with_variables(std::vector<std::string> variables,
                                      const Order& order = {}) const;

    bool operator==(const Ring& other) const;

private:
    friend struct detail::Access;
    struct Data;
    std::shared_ptr<const Data> data_;
};

}  // namespace gbmod
