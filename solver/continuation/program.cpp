#include "solver/continuation/program.hpp"

#include "lib/support/integers.hpp"

namespace gbmod::detail {
namespace {

/// Scales must bring the terms' sizes this much closer together. If they do less, they may only
/// follow a few tiny terms, and make others negligible that are not.
constexpr double least_gain = 8;

/// The sum of the squares of the distances from each equation's mean.
double spread_of(const std::vector<std::vector<double>>& sizes) {
    double sum = 0;
    for (const std::vector<double>& own : sizes) {
        const double mean = std::reduce(own.begin(), own.end()) / static_cast<double>(own.size());
        for (const double size : own) {
            sum += (size - mean) * (size - mean);
        }
    }
    return sum;
}

/// The binary logarithms of the terms' coefficients, once the variables are scaled.
std::vector<double> term_sizes(const IntegerPolynomial& f, std::span<const slong> scales) {
    std::vector<double> sizes;
    for (std::size_t k = 0; k < f.size(); ++k) {
        sizes.push_back(std::inner_product(scales.begin(), scales.end(), f.monomials[k].begin(),
                                           static_cast<double>(bits(f.coefficients[k]))));
    }
    return sizes;
}

/// The scales with which the terms of each equation differ least in size, by Gauss and Seidel's
/// iteration on those least squares.
std::vector<slong> scales_for(const System& system) {
    const std::size_t n = system.size();
    std::vector<std::vector<double>> sizes;
    for (const IntegerPolynomial& f : system) {
        sizes.push_back(term_sizes(f, {}));
    }
    // For each variable, the equations that it moves and by how much each term, less the mean.
    std::vector<std::vector<std::pair<std::size_t, std::vector<double>>>> moves(n);
    for (std::size_t k = 0; k < n * n; ++k) {
        const IntegerPolynomial& f = system[k / n];
        std::vector<double> powers(f.size());
        for (std::size_t t = 0; t < f.size(); ++t) {
            powers[t] = f.monomials[t][k % n];
        }
        if (const double mean = std::reduce(powers.begin(), powers.end()) / f.size(); mean > 0) {
            std::ranges::for_each(powers, [&](double& power) { power -= mean; });
            moves[k % n].emplace_back(k / n, std::move(powers));
        }
    }
    const double spread = spread_of(sizes);
    std::vector<double> scales(n);
    for (std::size_t k = 0; k < 40 * n; ++k) {
        double pull = 0;
        double stiffness = 1e-3;
        for (const auto& [i, move] : moves[k % n]) {
            pull -= std::inner_product(move.begin(), move.end(), sizes[i].begin(), 0.0);
            stiffness += std::inner_product(move.begin(), move.end(), move.begin(), 0.0);
        }
        scales[k % n] += pull / stiffness;
        for (const auto& [i, move] : moves[k % n]) {
            for (std::size_t t = 0; t < move.size(); ++t) {
                sizes[i][t] += move[t] * pull / stiffness;
            }
        }
    }
    std::vector<slong> rounded(n);
    if (least_gain * spread_of(sizes) < spread) {
        std::ranges::transform(scales, rounded.begin(), [](double e) { return std::lround(e); });
    }
    return rounded;
}

}  // namespace

Program::Program(const System& given) : order_(in_blocks(given)) {
    const auto n = static_cast<std::uint32_t>(given.size());
    System system;
    for (const MatchedVariable& own : order_) {
        IntegerPolynomial& f = system.emplace_back(given[own.equation]);
        for (std::size_t k = 0; k < f.size() * n; ++k) {
            f.monomials.edit(k / n)[k % n] =
                given[own.equation].monomials[k / n][order_[k % n].variable];
        }
    }
    scales_ = scales_for(system);
    slots_[Monomial(n)] = 0;
    for (std::uint32_t v = 0; v < n; ++v) {
        Monomial m(n);
        m[v] = 1;
        slots_[m] = 1 + v;
    }
    for (std::uint32_t i = 0; i < n; ++i) {
        const auto scale = static_cast<slong>(std::ranges::max(term_sizes(system[i], scales_)));
        for (std::uint32_t j = 0; j <= n; ++j) {
            add_entry(system[i], i, j, scale);
        }
        Monomial lower(n);
        lower[i] = order_[i].degree - 1;
        powers_.push_back({slot_of(lower), lower[i] + 1.0});
    }
    slots_.clear();
}

// A known monomial times a variable if there is one, and otherwise two halves.
std::uint32_t Program::slot_of(Monomial m) {
    if (const auto known = slots_.find(m); known != slots_.end()) {
        return known->second;
    }
    std::optional<SlotProduct> product;
    Monomial half(m.size());
    std::uint32_t last = 0;
    for (std::uint32_t v = 0; v < m.size() && !product; ++v) {
        if (m[v] > 0) {
            half[last = v] = m[v]-- / 2;
            if (const auto lower = slots_.find(m); lower != slots_.end()) {
                product = {lower->second, 1 + v};
            }
            ++m[v];
        }
    }
    if (!product) {
        half[last] += m[last] % 2;
        product = {slot_of(half), slot_of(monomial_quotient(m, half))};
    }
    products_.push_back(*product);
    return slots_[std::move(m)] = static_cast<std::uint32_t>(slots() - 1);
}

void Program::add_entry(const IntegerPolynomial& f, std::uint32_t row, std::uint32_t column,
                        slong scale) {
    const std::size_t start = terms_.size();
    for (std::size_t k = 0; k < f.size(); ++k) {
        const Exponents powers = f.monomials[k];
        if (column < variables() && powers[column] == 0) {
            continue;
        }
        Monomial m(powers.begin(), powers.end());
        const mpz_class c = f.coefficients[k] * (column < variables() ? m[column]-- : 1);
        Ball& exact = coefficients_.emplace_back();
        acb_set_fmpz(exact.get(), FlintInteger(c).get());
        acb_mul_2exp_si(exact.get(), exact.get(),
                        std::inner_product(scales_.begin(), scales_.end(), powers.begin(), -scale));
        SlotTerm term{{}, slot_of(std::move(m))};
        Ball rest = exact;
        for (double& part : term.parts) {
            part = to_complex(rest).real();
            acb_sub(rest.get(), rest.get(), to_ball(part).get(), 64 * most_parts);
        }
        terms_.push_back(term);
    }
    if (terms_.size() > start) {
        entries_.push_back({row, column, static_cast<std::uint32_t>(terms_.size())});
    }
}

PathStep Program::path_step() const {
    return {variables(),   products_.data(), products_.size(), entries_.data(), entries_.size(),
            terms_.data(), powers_.data(),   nullptr,          nullptr,         nullptr};
}

double Program::step_work() const {
    const std::size_t n = variables();
    return static_cast<double>(4 * products_.size() + 2 * terms_.size() + 150 * n + 4 * n * n +
                               (6 + n) * entries_.size());
}

double Program::ball_work(slong precision) const {
    return static_cast<double>(2 * products_.size() + entries_.size()) *
               ball_product_work(precision) +
           static_cast<double>(terms_.size()) * (100 + static_cast<double>(precision) / 16);
}

Balls Program::evaluate(const Balls& x, slong precision, bool derivatives) const {
    const std::size_t n = variables();
    Balls known(slots());
    acb_one(known[0].get());
    std::ranges::copy(x, known.begin() + 1);
    for (std::size_t k = 0; k < products_.size(); ++k) {
        acb_mul(known[1 + n + k].get(), known[products_[k].first].get(),
                known[products_[k].second].get(), precision);
    }
    Balls result(derivatives ? n * n : n);
    // These only borrow the digits of the slots, for a dot product.
    std::vector<acb_struct> factors;
    std::size_t start = 0;
    for (const auto& [row, column, end] : entries_) {
        if ((column < n) == derivatives) {
            factors.clear();
            for (std::size_t k = start; k < end; ++k) {
                factors.push_back(*known[terms_[k].slot].get());
            }
            acb_dot(result[derivatives ? row * n + column : row].get(), nullptr, 0, factors.data(),
                    1, coefficients_[start].get(), 1, std::ssize(factors), precision);
        }
        start = end;
    }
    return result;
}

Balls Program::values(const Balls& x, slong precision) const {
    return evaluate(x, precision, false);
}

Balls Program::jacobian(const Balls& x, slong precision) const {
    return evaluate(x, precision, true);
}

Balls Program::unscaled(const Balls& x) const {
    Balls own(x.size());
    for (std::size_t v = 0; v < x.size(); ++v) {
        acb_mul_2exp_si(own[order_[v].variable].get(), x[v].get(), scales_[v]);
    }
    return own;
}

}  // namespace gbmod::detail
