#include "modular/matrix/matrix.hpp"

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
    factors_.push_back(lead);
    const std::span<Exponent> factor = factors_.edit(pending_.size());
    std::ranges::transform(factor, supports_.lead(polynomial), factor.begin(), std::minus<>());
    pending_.push_back({terms, columns.data()});
    // The first lines bring most of the new monomials, and those are inserted by one thread.
    pending_entries_ += terms.size();
    if (threads_ == 1 || pending_entries_ > std::min<std::size_t>(entries_ / 8, 1U << 17U)) {
        find_pending();
    }
    entries_ += terms.size();
    return {polynomial, supports_.start(polynomial) + skipped, columns};
}

void Matrix::find_pending() {
    const std::size_t tasks = pending_entries_ > 4000 ? 4 * threads_ : 1;
    const auto find = [&](std::size_t task) {
        for (std::size_t i = task * pending_.size() / tasks;
             i < (task + 1) * pending_.size() / tasks; ++i) {
            monomials_.find_products(supports_.table(), factors_[i], pending_[i].terms,
                                     pending_[i].columns);
        }
    };
    parallel_for(threads_, tasks, std::ref(find));
    for (std::size_t i = 0; i < pending_.size(); ++i) {
        monomials_.insert_products(supports_.table(), factors_[i], pending_[i].terms,
                                   pending_[i].columns);
    }
    pending_.clear();
    factors_.clear();
    pending_entries_ = 0;
}

void Matrix::add_row(Exponents lead, std::uint32_t polynomial) {
    rows_.push_back(make_line(lead, polynomial, 0));
}

void Matrix::add_tail(std::uint32_t polynomial) {
    rows_.push_back(make_line(supports_.lead(polynomial), polynomial, 1));
}

void Matrix::add_reducer(Exponents lead, std::uint32_t polynomial) {
    set_reducer(index(monomials_.insert(lead)), polynomial);
}

void Matrix::set_reducer(std::uint32_t column, std::uint32_t polynomial) {
    reducer_of_.resize(monomials_.size(), none);
    if (reducer_of_[column] != none) {
        throw Error("internal error: two reducers have the same lead");
    }
    reducer_of_[column] = static_cast<std::uint32_t>(reducers_.size());
    reducers_.push_back(make_line(monomials()[column], polynomial, 0));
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
    for (std::uint32_t column = 0; column < monomials_.size() || !pending_.empty();) {
        if (column == monomials_.size()) {
            find_pending();
            continue;
        }
        if (column >= reducer_of_.size() || reducer_of_[column] == none) {
            if (const std::optional<std::uint32_t> divisor = leads.find(monomials()[column])) {
                set_reducer(column, *divisor);
            }
        }
        ++column;
    }
    reducer_of_.resize(monomials_.size(), none);
    meter_.charge(monomials_.size() * (500 + leads.labels().size() / 4));
    order_ = ordering.descending(monomials(), threads_);
}

}  // namespace gbmod::detail
