// A system of the search, with the solutions that are known.
#pragma once

#include <map>

#include "solver/continuation/paths.hpp"

namespace gbmod::detail {

class Node {
public:
    explicit Node(Station own) : station(std::move(own)) {}

    /// The one that it cannot be told from.
    [[nodiscard]] std::optional<std::size_t> find(const Position& x) const {
        const double reach = 4 * static_cast<double>(x.high.size()) * (x.error + 1e-8);
        const double key = key_of(x);
        for (auto other = keys_.lower_bound(key - reach);
             other != keys_.end() && other->first <= key + reach; ++other) {
            if (are_alike(x, points[other->second])) {
                return other->second;
            }
        }
        return std::nullopt;
    }

    std::size_t add(Position x) {
        keys_.emplace(key_of(x), points.size());
        points.push_back(std::move(x));
        return points.size() - 1;
    }

    static bool are_alike(const Position& x, const Position& y) {
        for (std::size_t v = 0; v < x.high.size(); ++v) {
            if (std::abs((x.high[v] - y.high[v]) + (x.low[v] - y.low[v])) >
                (x.error + y.error) * weight_of(x.high[v])) {
                return false;
            }
        }
        return true;
    }

    Station station;
    std::vector<Position> points;

private:
    /// It moves by about as little as the point does, on the scale of the weights.
    static double key_of(const Position& x) {
        Random random(0);
        double key = 0;
        for (const Machine z : x.high) {
            const double slant = 0x1p-64 * static_cast<double>(random.next());
            key += (slant * z.real() + (1 - slant) * z.imag()) / weight_of(z);
        }
        return key;
    }

    std::multimap<double, std::size_t> keys_;
};

}  // namespace gbmod::detail
