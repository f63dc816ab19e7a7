#include "lib/monomial/ordering.hpp"

#include <bit>
#include <string>

#include "lib/support/parallel.hpp"

namespace gbmod::detail {

Ordering::Ordering(const Order& order, std::size_t variables, std::size_t parameters) {
    std::size_t covered = 0;
    for (const Order::Block& block : order.blocks_) {
        covered += block.size == 0 ? variables : block.size;
    }
    if (covered != variables) {
        throw InputError("the order " + order.to_string() + " is for " + std::to_string(covered) +
                         " variables, but there are " + std::to_string(variables));
    }
    for (const Order::Block& block : order.blocks_) {
        add_block(block, block.size == 0 ? variables : block.size);
    }
    add_block({Order::Kind::grevlex, parameters, {}}, parameters);
}

void Ordering::add_block(const Order::Block& block, std::size_t size) {
    if (size == 0) {
        return;
    }
    const std::size_t begin = grading_.size();
    std::vector<Exponent> weights = block.weights;
    weights.resize(size, 1);
    grading_.insert(grading_.end(), weights.begin(), weights.end());
    if (block.kind != Order::Kind::lex) {
        tests_.push_back({Kind::degree, begin, begin + size, std::move(weights)});
    }
    const bool forward = block.kind == Order::Kind::lex || block.kind == Order::Kind::grlex;
    tests_.push_back({forward ? Kind::lex : Kind::reverse_lex, begin, begin + size, {}});
}

Order Ordering::restricted(const Order& order, const std::vector<bool>& stays) {
    std::vector<Order> parts;
    std::size_t next = 0;
    for (const Order::Block& block : order.blocks_) {
        Order::Block part{block.kind, 0, {}};
        for (std::size_t i = 0; i < (block.size == 0 ? stays.size() : block.size); ++i) {
            if (stays[next++] && ++part.size <= block.weights.size()) {
                part.weights.push_back(block.weights[i]);
            }
        }
        if (part.size > 0) {
            parts.push_back(Order(std::move(part)));
        }
    }
    return Order::blocks(parts);
}

Ordering Ordering::with_parameters(std::size_t count) const {
    Ordering result = *this;
    result.add_block({Order::Kind::grevlex, count, {}}, count);
    return result;
}

Ordering Ordering::homogenized(std::vector<Exponent> weights) const {
    Ordering result = *this;
    weights.push_back(1);
    result.grading_ = weights;
    const std::size_t size = weights.size();
    result.tests_.insert(result.tests_.begin(), {Kind::degree, 0, size, std::move(weights)});
    return result;
}

bool Ordering::is_graded() const {
    return variables() <= 1 || (tests_[0].kind == Kind::degree && tests_[0].end == variables());
}

bool Ordering::is_reverse_graded() const {
    return variables() <= 1 || (is_graded() && tests_[1].kind == Kind::reverse_lex);
}

bool Ordering::isolates_last_variable() const {
    return std::ranges::none_of(tests_, [&](const Test& test) {
        return test.kind == Kind::degree && test.end == variables() && test.end - test.begin > 1;
    });
}

int Ordering::compare(Exponents a, Exponents b) const {
    for (const Test& test : tests_) {
        if (test.kind == Kind::degree) {
            std::int64_t difference = 0;
            for (std::size_t i = test.begin; i < test.end; ++i) {
                difference += test.weights[i - test.begin] * (std::int64_t{a[i]} - b[i]);
            }
            if (difference != 0) {
                return difference < 0 ? -1 : 1;
            }
        } else if (test.kind == Kind::lex) {
            for (std::size_t i = test.begin; i < test.end; ++i) {
                if (a[i] != b[i]) {
                    return a[i] < b[i] ? -1 : 1;
                }
            }
        } else {
            for (std::size_t i = test.end; i-- > test.begin;) {
                if (a[i] != b[i]) {
                    return a[i] < b[i] ? 1 : -1;
                }
            }
        }
    }
    return 0;
}

std::vector<std::uint64_t> Ordering::sort_keys(const MonomialList& monomials) const {
    std::vector<Exponent> highest(variables());
    for (std::size_t i = 0; i < monomials.size(); ++i) {
        std::ranges::transform(highest, monomials[i], highest.begin(), std::ranges::max);
    }
    std::vector<std::uint64_t> keys(monomials.size());
    int room = 63;
    const auto append = [&](std::uint64_t largest, auto value) {
        const auto width = static_cast<int>(std::bit_width(largest));
        if ((room -= width) >= 0 && width > 0) {
            for (std::size_t i = 0; i < keys.size(); ++i) {
                keys[i] = keys[i] << width | value(monomials[i]);
            }
        }
    };
    for (const Test& test : tests_) {
        const auto degree = [&](Exponents m) {
            return std::transform_reduce(
                test.weights.begin(), test.weights.end(), &m[test.begin], std::uint64_t{0},
                std::plus<>(), [](std::uint64_t weight, Exponent e) { return weight * e; });
        };
        if (test.kind == Kind::degree) {
            // The bound is for all the highest exponents at once, and so could wrap.
            room = total_degree(highest) > max_degree ? -1 : room;
            append(degree(highest), degree);
            continue;
        }
        for (std::size_t k = test.begin; k < test.end && room >= 0; ++k) {
            const bool forward = test.kind == Kind::lex;
            const std::size_t v = forward ? k : test.begin + test.end - 1 - k;
            append(highest[v], [&](Exponents m) { return forward ? m[v] : highest[v] - m[v]; });
        }
    }
    return keys;
}

std::vector<std::uint32_t> Ordering::descending(const MonomialList& monomials,
                                                unsigned threads) const {
    std::vector<std::uint32_t> positions = indices(monomials.size());
    if (std::ranges::is_sorted(positions, [&](std::uint32_t a, std::uint32_t b) {
            return less(monomials[b], monomials[a]);
        })) {
        return positions;
    }
    const std::vector<std::uint64_t> keys = sort_keys(monomials);
    using Keyed = std::pair<std::uint64_t, std::uint32_t>;
    std::vector<Keyed> keyed(keys.size());
    std::ranges::transform(positions, keyed.begin(), [&](std::uint32_t i) {
        return Keyed{keys[i], i};
    });
    const auto precedes = [&](const Keyed& a, const Keyed& b) {
        return a.first != b.first ? a.first > b.first
                                  : less(monomials[b.second], monomials[a.second]);
    };
    // Monomials mostly arrive in long sorted runs, which a merge sort exploits.
    const auto middle = keyed.begin() + std::ssize(keyed) / 2;
    if (threads == 1 || keyed.size() < 4000) {
        std::ranges::stable_sort(keyed, precedes);
    } else {
        parallel_for(threads, 2, [&](std::size_t half) {
            std::stable_sort(half == 0 ? keyed.begin() : middle, half == 0 ? middle : keyed.end(),
                             precedes);
        });
        std::inplace_merge(keyed.begin(), middle, keyed.end(), precedes);
    }
    std::ranges::transform(keyed, positions.begin(), &Keyed::second);
    return positions;
}

std::vector<std::size_t> Ordering::to_numbers() const {
    std::vector<std::size_t> numbers{grading_.size()};
    numbers.insert(numbers.end(), grading_.begin(), grading_.end());
    for (const auto& [kind, begin, end, weights] : tests_) {
        numbers.insert(numbers.end(), {static_cast<std::size_t>(kind), begin, end, weights.size()});
        numbers.insert(numbers.end(), weights.begin(), weights.end());
    }
    return numbers;
}

Ordering Ordering::from_numbers(const std::vector<std::size_t>& numbers) {
    std::size_t at = 0;
    const auto next = [&] { return numbers.at(at++); };
    const auto weights = [&] {
        std::vector<Exponent> list(next());
        std::ranges::generate(list, next);
        return list;
    };
    Ordering ordering;
    ordering.grading_ = weights();
    while (at < numbers.size()) {
        ordering.tests_.push_back({static_cast<Kind>(next()), next(), next(), weights()});
    }
    return ordering;
}

}  // namespace gbmod::detail
