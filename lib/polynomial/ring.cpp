#include <gbmod/ring.hpp>

#include "lib/polynomial/names.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/integers.hpp"

namespace gbmod {

namespace {

std::vector<std::string> valid_names(std::vector<std::string> names) {
    for (const std::string& name : names) {
        if (!detail::is_name(name)) {
            throw InputError("'" + name + "' is not a valid name");
        }
    }
    return names;
}

Order lowered_order(const detail::RingParts& parts) {
    const std::size_t n = parts.variables.size();
    // This refuses an order that does not fit.
    const detail::Ordering own(parts.order, n);
    return n == 0 ? Order::lex()
                  : Order::blocks({detail::Ordering::restricted(parts.order, std::vector(n, true)),
                                   Order::lex(parts.field.size())});
}

}  // namespace

std::shared_ptr<const Ring::Data> detail::Access::ring_data(RingParts parts) {
    if (parts.characteristic != 0 && !is_prime(parts.characteristic)) {
        throw InputError("the characteristic " + std::to_string(parts.characteristic) +
                         " is neither 0 nor a prime");
    }
    std::vector<std::string> algebraic(parts.field.size());
    std::ranges::transform(parts.field, algebraic.begin(), &Algebraic::name);
    std::vector<std::string> symbols = parts.variables;
    symbols.insert(symbols.end(), algebraic.begin(), algebraic.end());
    std::optional<Ring> plain;
    if (!algebraic.empty()) {
        plain = wrap({symbols, lowered_order(parts), parts.characteristic, parts.parameters});
    }
    symbols.insert(symbols.end(), parts.parameters.begin(), parts.parameters.end());
    if (symbols.size() > max_symbols) {
        throw InputError("more than " + std::to_string(max_symbols) + " variables and parameters");
    }
    std::unordered_map<std::string, std::size_t> positions;
    for (const std::string& name : symbols) {
        if (!positions.emplace(name, positions.size()).second) {
            throw InputError("'" + name + "' is declared twice");
        }
    }
    Ordering ordering =
        plain ? ordering_of(*plain)
              : Ordering(parts.order, parts.variables.size(), parts.parameters.size());
    return std::make_shared<const Ring::Data>(Ring::Data{std::move(parts), std::move(algebraic),
                                                         std::move(symbols), std::move(positions),
                                                         std::move(ordering), std::move(plain)});
}

Ring detail::Access::wrap(RingParts parts) {
    // Never destroyed, as a cancelled computation can still be running while the process exits.
    static const Ring* const empty = new Ring({});
    Ring ring = *empty;
    ring.data_ = ring_data(std::move(parts));
    return ring;
}

Ring detail::make_ring(RingParts parts) {
    return Access::wrap(std::move(parts));
}

const detail::RingParts& detail::parts_of(const Ring& ring) {
    return Access::data(ring).parts;
}

Ring::Ring(std::vector<std::string> variables, const Order& order, std::uint64_t characteristic,
           std::vector<std::string> parameters)
    : data_(detail::Access::ring_data({valid_names(std::move(variables)), order, characteristic,
                                       valid_names(std::move(parameters))})) {}

const std::vector<std::string>& Ring::variables() const {
    return data_->parts.variables;
}

const std::vector<std::string>& Ring::algebraic() const {
    return data_->algebraic;
}

const std::vector<std::string>& Ring::parameters() const {
    return data_->parts.parameters;
}

std::uint64_t Ring::characteristic() const {
    return data_->parts.characteristic;
}

const Order& Ring::order() const {
    return data_->parts.order;
}

Ring Ring::with_order(const Order& order) const {
    if (order == data_->parts.order) {
        return *this;
    }
    detail::RingParts parts = data_->parts;
    parts.order = order;
    return detail::make_ring(std::move(parts));
}

Ring Ring::with_variables(std::vector<std::string> variables, const Order& order) const {
    return detail::make_ring({valid_names(std::move(variables)), order, characteristic(),
                              parameters(), data_->parts.field});
}

bool Ring::operator==(const Ring& other) const {
    return data_ == other.data_ ||
           (variables() == other.variables() && parameters() == other.parameters() &&
            characteristic() == other.characteristic() && order() == other.order() &&
            detail::have_same_field(*this, other));
}

std::string detail::fresh_name(const Ring& ring, std::string wanted) {
    while (find_symbol(ring, wanted)) {
        wanted += '_';
    }
    return wanted;
}

std::optional<std::size_t> detail::find_symbol(const Ring& ring, std::string_view name) {
    const auto& positions = Access::data(ring).positions;
    const auto found = positions.find(std::string(name));
    return found == positions.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace gbmod
