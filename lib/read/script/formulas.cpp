#include "lib/read/script/formulas.hpp"

namespace gbmod::detail::script {
namespace {

/// Longer numbers wait for the ring, which may be modulo p, and which bounds their size.
constexpr std::size_t most_bits_at_once = 1U << 16U;

std::size_t length_of(const mpq_class& value) {
    return mpz_sizeinbase(value.get_num_mpz_t(), 2) + mpz_sizeinbase(value.get_den_mpz_t(), 2);
}

std::uint64_t mixed(std::uint64_t hash, std::uint64_t more) {
    hash = (hash ^ more) * 0x9e3779b97f4a7c15U;
    return hash ^ hash >> 29U;
}

}  // namespace

int Formulas::Step::operands() const {
    return operation <= Operation::symbol ? 0 : (operation <= Operation::product ? 2 : 1);
}

Formula Formulas::number(mpq_class value, std::string_view place) {
    constexpr unsigned long prime = 4'294'967'291;
    const std::uint64_t hash = mixed(mixed(1, mpz_fdiv_ui(value.get_num_mpz_t(), prime)),
                                     mpz_fdiv_ui(value.get_den_mpz_t(), prime));
    steps_.push_back({Operation::number, numbers_.size(), 0, place,
                      mixed(hash, mpz_get_ui(value.get_num_mpz_t()))});
    numbers_.push_back(std::move(value));
    return steps_.size() - 1;
}

Formula Formulas::symbol(Symbol symbol, std::string_view place) {
    steps_.push_back(
        {Operation::symbol, symbols_.size(), 0, place, std::hash<std::string>()(symbol.name)});
    symbols_.push_back(std::move(symbol));
    return steps_.size() - 1;
}

std::optional<mpq_class> Formulas::computed(Operation operation, Formula first,
                                            std::size_t second) const {
    const mpq_class* const a = as_number(first);
    const mpq_class* const b = operation <= Operation::product ? as_number(second) : a;
    if (a == nullptr || b == nullptr || length_of(*a) + length_of(*b) > most_bits_at_once) {
        return std::nullopt;
    }
    switch (operation) {
        case Operation::sum:
            return *a + *b;
        case Operation::difference:
            return *a - *b;
        case Operation::product:
            return *a * *b;
        case Operation::inverse:
            return *a == 0 ? std::nullopt : std::optional<mpq_class>(1 / *a);
        case Operation::absolute_value:
            return abs(*a);
        case Operation::power:
            if (length_of(*a) * second <= most_bits_at_once) {
                mpq_class power;
                mpz_pow_ui(power.get_num_mpz_t(), a->get_num_mpz_t(), second);
                mpz_pow_ui(power.get_den_mpz_t(), a->get_den_mpz_t(), second);
                return power;
            }
            return std::nullopt;
        default:
            return std::nullopt;
    }
}

Formula Formulas::apply(Operation operation, Formula first, std::size_t second,
                        std::string_view place) {
    if (std::optional<mpq_class> value = computed(operation, first, second)) {
        return number(std::move(*value), place);
    }
    Step step{operation, first, second, place, 0};
    step.hash = mixed(mixed(mixed(2, static_cast<std::uint64_t>(operation)), steps_[first].hash),
                      step.operands() == 2 ? steps_[second].hash : second);
    steps_.push_back(step);
    return steps_.size() - 1;
}

const mpq_class* Formulas::as_number(Formula f) const {
    return steps_[f].operation == Operation::number ? &numbers_[steps_[f].first] : nullptr;
}

const Symbol* Formulas::as_symbol(Formula f) const {
    return steps_[f].operation == Operation::symbol ? &symbols_[steps_[f].first] : nullptr;
}

// With a stack of its own, as a running sum is as deep as the script is long.
std::vector<Formula> Formulas::needed_by(std::span<const Formula> results) const {
    std::vector<Formula> sequence;
    std::vector<bool> seen(steps_.size());
    std::vector<std::pair<Formula, bool>> stack;
    for (const Formula result : results) {
        stack.emplace_back(result, false);
        while (!stack.empty()) {
            const auto [f, is_ready] = stack.back();
            stack.pop_back();
            if (is_ready) {
                sequence.push_back(f);
            } else if (!seen[f]) {
                seen[f] = true;
                stack.emplace_back(f, true);
                for (int i = steps_[f].operands(); i > 0; --i) {
                    stack.emplace_back(i == 2 ? steps_[f].second : steps_[f].first, false);
                }
            }
        }
    }
    return sequence;
}

}  // namespace gbmod::detail::script
