#include "lib/monomial/regular_series.hpp"

namespace gbmod::detail {

RegularSeries::RegularSeries(std::vector<std::uint64_t> degrees, std::size_t variables)
    : degrees_(std::move(degrees)), standard_(variables) {
    standard_.push_back({});
}

mpz_class RegularSeries::expected(std::uint64_t degree) const {
    std::vector<mpz_class> series(degree + 1);
    series[0] = 1;
    for (std::size_t v = 0; v < standard_.width(); ++v) {
        std::partial_sum(series.begin(), series.end(), series.begin());
    }
    for (const std::uint64_t d : degrees_) {
        for (std::uint64_t k = degree + 1; k-- > d;) {
            series[k] -= series[k - d];
        }
    }
    return series[degree];
}

std::optional<std::size_t> RegularSeries::missing(std::uint64_t degree, const DivisorIndex& leads,
                                                  std::size_t most) {
    constexpr std::uint64_t highest_degree = 200;
    holds_ = holds_ && degree > reached_ && degree <= highest_degree;
    std::vector<Exponent> m(standard_.width());
    while (holds_ && reached_ < degree) {
        MonomialList next(m.size());
        std::size_t count = 0;
        for (std::size_t i = 0; i < standard_.size() && next.size() <= most; ++i) {
            if (leads.find(standard_[i])) {
                continue;
            }
            ++count;
            std::ranges::copy(standard_[i], m.begin());
            append_standard_multiples(m, leads, next);
        }
        holds_ = next.size() <= most && expected(reached_++) == count;
        standard_ = std::move(next);
    }
    const mpz_class wanted = holds_ ? expected(degree) : -1;
    holds_ = wanted >= 0 && wanted <= standard_.size();
    return holds_ ? std::optional(standard_.size() - wanted.get_ui()) : std::nullopt;
}

}  // namespace gbmod::detail
