#include "modular/f4/matrix.hpp"

#include <map>
#include <set>

namespace gbmod::detail {

Matrix::Line Matrix::make_line(Exponents lead, std::uint32_t polynomial, std::uint32_t skipped) {
    const std::span<const Monomial> terms = supports_[polynomial].subspan(skipped);
    meter_.charge(1000 + 20 * terms.size());
    if (chunks_.empty() || chunks_.back().capacity() - chunks_.back().size() < terms.size()) {
        constexpr std::size_t largest_chunk = 1U << 18U;
        chunks_.emplace_back().reserve(terms.size() + std::min(entries_, largest_chunk));
    }
    std::vector<std::uint32_t>& chunk = chunks_.back();
    chunk.resize(chunk.size() + terms.size());
    const std::span<std::uint32_t> columns = std::span(chunk).last(terms.size());
    monomials_.multiply(supports_.table(), monomial_quotient(lead, supports_.lead(polynomial)),
                        terms, columns.data());
    entries_ += terms.size();
    return {polynomial, supports_.start(polynomial) + skipped, columns};
}

void Matrix::add_row(Exponents lead, std::uint32_t polynomial) {
    rows_.push_back(make_line(lead, polynomial, 0));
}

void Matrix::add_tail(std::uint32_t polynomial) {
    rows_.push_back(make_line(supports_.lead(polynomial), polynomial, 1));
}

void Matrix::add_reducer(Exponents lead, std::uint32_t polynomial) {
    const Line line = make_line(lead, polynomial, 0);
    reducer_of_.resize(monomials_.size(), none);
    if (reducer_of_[line.columns[0]] != none) {
        throw Error("internal error: two reducers have the same lead");
    }
    reducer_of_[line.columns[0]] = static_cast<std::uint32_t>(reducers_.size());
    reducers_.push_back(line);
}

void Matrix::add_pairs(std::span<const Pair> pairs) {
    std::vector<Monomial> lcms;
    std::map<Monomial, std::set<std::pair<std::size_t, std::uint32_t>>> paired;
    for (const Pair& pair : pairs) {
        if (pair.is_generator()) {
            add_row(supports_.lead(pair.first), pair.first);
            continue;
        }
        if (!paired.contains(pair.lcm)) {
            lcms.push_back(pair.lcm);
        }
        for (const std::uint32_t side : {pair.first, pair.second}) {
            paired[pair.lcm].emplace(supports_[side].size(), side);
        }
    }
    for (const Monomial lcm : lcms) {
        const auto& sides = paired[lcm];
        add_reducer(supports_.table()[lcm], sides.begin()->second);
        for (auto side = std::next(sides.begin()); side != sides.end(); ++side) {
            add_row(supports_.table()[lcm], side->second);
        }
    }
}

void Matrix::complete(const DivisorIndex& leads, const Ordering& ordering) {
    reducer_of_.resize(monomials_.size(), none);
    for (std::uint32_t column = 0; column < monomials_.size(); ++column) {
        if (reducer_of_[column] != none) {
            continue;
        }
        if (const std::optional<std::uint32_t> divisor = leads.find(monomials()[column])) {
            add_reducer(monomials()[column], *divisor);
        }
    }
    meter_.charge(monomials_.size() * (500 + leads.labels().size() / 4));
    order_ = ordering.descending(monomials());
}

}  // namespace gbmod::detail
