// Removing the content of a polynomial (Czapor, Algorithms 3.12 to 3.14).
#pragma once

#include "lib/polynomial/domains.hpp"

namespace gbmod::detail {

template <class Domain>
class ContentRemover {
public:
    using Value = typename Domain::Value;

    explicit ContentRemover(const Domain& domain) : domain_(domain) {}

    /// Divides nonzero `values` by their gcd, and returns it.
    Value remove(std::vector<Value>& values) const {
        // The gcd of the first few nearly always divides the rest, and a division is the cheaper.
        Value content = values[0];
        if (values.size() > 1) {
            content = domain_.gcd(content, *std::ranges::min_element(values, {}, Domain::length));
        }
        std::vector<Value> quotients;
        while (quotients.size() < values.size()) {
            if (domain_.is_one(content)) {
                return content;
            }
            const Value& next = values[quotients.size()];
            if (std::optional<Value> exact = domain_.divide(next, content)) {
                quotients.push_back(std::move(*exact));
                continue;
            }
            Value smaller = domain_.gcd(content, next);
            const Value excess = quotient(domain_, content, smaller);
            for (std::size_t i = 0; i < quotients.size() && !domain_.is_one(smaller); ++i) {
                quotients[i] = domain_.product(quotients[i], excess);
            }
            content = std::move(smaller);
        }
        values = std::move(quotients);
        return content;
    }

    /// Divides `values` by the trial divisors as often as is exact, and returns their product.
    Value remove_known(std::vector<Value>& values) const {
        Value removed = domain_.one();
        for (const Value& divisor : divisors_) {
            while (divide_all(values, divisor)) {
                removed = domain_.product(removed, divisor);
            }
        }
        return removed;
    }

    /// Adds the irreducible factors of a leading coefficient to the trial divisors.
    void extend_by_factoring(Value head) {
        for (Value& factor : domain_.factors(strip(std::move(head)))) {
            divisors_.push_back(std::move(factor));
        }
    }

    /// Adds what remains of it after division by them, and splits those that it divides.
    void extend_by_division(Value head) {
        std::vector<Value> waiting;
        waiting.push_back(std::move(head));
        while (!waiting.empty()) {
            Value next = strip(std::move(waiting.back()));
            waiting.pop_back();
            if (domain_.is_number(next)) {
                continue;
            }
            std::erase_if(divisors_, [&](const Value& divisor) {
                std::optional<Value> cofactor = domain_.divide(divisor, next);
                if (cofactor) {
                    waiting.push_back(std::move(*cofactor));
                }
                return cofactor.has_value();
            });
            divisors_.push_back(std::move(next));
        }
    }

private:
    bool divide_all(std::vector<Value>& values, const Value& divisor) const {
        std::vector<Value> quotients;
        for (const Value& value : values) {
            std::optional<Value> exact = domain_.divide(value, divisor);
            if (!exact) {
                return false;
            }
            quotients.push_back(std::move(*exact));
        }
        values = std::move(quotients);
        return true;
    }

    [[nodiscard]] Value strip(Value value) const {
        std::vector<Value> single;
        single.push_back(std::move(value));
        remove_known(single);
        return std::move(single[0]);
    }

    const Domain& domain_;
    std::vector<Value> divisors_;
};

}  // namespace gbmod::detail
