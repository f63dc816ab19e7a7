#include <gbmod/ring.hpp>

#include "lib/polynomial/names.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/integers.hpp"

namespace gbmod {

Ring::Ring(std::vector<std::string> variables, const Order& order, std::uint64_t characteristic,
           std::vector<std::string> parameters) {
    if (characteristic != 0 && !detail::is_prime(characteristic)) {
        throw InputError("the characteristic " + std::to_string(characteristic) +
                         " is neither 0 nor a prime");
    }
    std::vector<std::string> symbols = variables;
    symbols.insert(symbols.end(), parameters.begin(), parameters.end());
    if (symbols.size() > detail::max_symbols) {
        throw InputError("more than " + std::to_string(detail::max_symbols) +
                         " variables and parameters");
    }
    std::unordered_map<std::string, std::size_t> positions;
    for (const std::string& name : symbols) {
        if (!detail::is_name(name)) {
            throw InputError("'" + name + "' is not a valid name");
        }
        if (!positions.emplace(name, positions.size()).second) {
            throw InputError("'" + name + "' is declared twice");
        }
    }
    detail::Ordering ordering(order, variables.size(), parameters.size());
    data_ = std::make_shared<const Data>(Data{std::move(variables), std::move(parameters),
                                              characteristic, order, std::move(symbols),
                                              std::move(positions), std::move(ordering)});
}

const std::vector<std::string>& Ring::variables() const {
    return data_->variables;
}

const std::vector<std::string>& Ring::parameters() const {
    return data_->parameters;
}

std::uint64_t Ring::characteristic() const {
    return data_->characteristic;
}

const Order& Ring::order() const {
    return data_->order;
}

Ring Ring::with_order(const Order& order) const {
    return order == data_->order ? *this : Ring(variables(), order, characteristic(), parameters());
}

bool Ring::operator==(const Ring& other) const {
    return data_ == other.data_ ||
           (variables() == other.variables() && parameters() == other.parameters() &&
            characteristic() == other.characteristic() && order() == other.order());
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
