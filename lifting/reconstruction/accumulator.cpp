#include "lifting/reconstruction/accumulator.hpp"

#include <bit>
#include <deque>

#include "lib/support/deferred.hpp"
#include "lib/support/integers.hpp"
#include "lib/support/invariant.hpp"
#include "lifting/reconstruction/lattice.hpp"
#include "modular/field/dense.hpp"
#include "modular/field/residue_map.hpp"

namespace gbmod::detail {
namespace {

/// `values`, which belong to `from`, placed along `to`, which has all those monomials in sequence.
template <class Values>
std::vector<std::uint64_t> spread(const Values& values, const MonomialList& from,
                                  const MonomialList& to) {
    std::vector<std::uint64_t> result(to.size());
    for (std::size_t i = 0, j = 0; i < from.size(); ++j) {
        if (std::ranges::equal(from[i], to[j])) {
            result[j] = values[i++];
        }
    }
    return result;
}

MonomialList merge(const MonomialList& a, const MonomialList& b, const Ordering& ordering) {
    MonomialList both(a.width());
    for (std::size_t i = 0, j = 0; i < a.size() || j < b.size();) {
        const int order = i == a.size() ? -1 : (j == b.size() ? 1 : ordering.compare(a[i], b[j]));
        both.push_back(order >= 0 ? a[i] : b[j]);
        i += order >= 0 ? 1 : 0;
        j += order <= 0 ? 1 : 0;
    }
    return both;
}

/// Whether the nonzero terms of the two match in sequence, once f is monic.
bool has_image(const IntegerPolynomial& f, const MonomialList& monomials,
               const std::uint64_t* residues, std::uint64_t prime) {
    ResidueMap reduce(prime);
    const std::uint64_t lead = reduce(f.coefficients[0]);
    std::size_t j = 0;
    const auto next_nonzero = [&] {
        std::uint64_t value = 0;
        while (j < f.size() && value == 0) {
            value = reduce(f.coefficients[j++]);
        }
        return value;
    };
    const bool alike = f.monomials == monomials;
    for (std::size_t k = 0; k < monomials.size(); ++k) {
        if (residues[k] != 0 &&
            (lead == 0 || next_nonzero() != reduce.multiply(residues[k], lead) ||
             !((alike && j - 1 == k) || std::ranges::equal(f.monomials[j - 1], monomials[k])))) {
            return false;
        }
    }
    return next_nonzero() == 0;
}

}  // namespace

Accumulator::Residues::Residues(std::span<const std::uint64_t> values, std::uint64_t prime)
    : wide_(prime >> 32U != 0), words_(values.size() * (wide_ ? 2 : 1)) {
    if (!wide_) {
        std::ranges::copy(values, words_.begin());
    }
    for (std::size_t i = 0; wide_ && i < words_.size(); ++i) {
        words_[i] = static_cast<std::uint32_t>(values[i / 2] >> (i % 2 * 32));
    }
}

void Accumulator::widen_supports(const Layout& other) {
    auto wider = std::make_shared<Layout>(*layout_);
    for (std::size_t i = finished_.size(); i < other.size(); ++i) {
        (*wider)[i] = merge((*layout_)[i], other[i], ordering_);
        for (std::size_t k = 0; k < primes_.size() && (*wider)[i].size() != (*layout_)[i].size();
             ++k) {
            residues_[i][k] = {spread(residues_[i][k], (*layout_)[i], (*wider)[i]), primes_[k]};
        }
    }
    layout_ = std::move(wider);
    witness_ = {};
}

void Accumulator::add(const Image& image, unsigned threads) {
    const Layout& own = *image.layout;
    GBMOD_ASSERT(std::ranges::count(primes_, image.prime) == 0);
    GBMOD_ASSERT(image.residues.size() == count_terms(own));
    GBMOD_ASSERT(std::ranges::all_of(image.residues, [&](auto r) { return r < image.prime; }));
    GBMOD_ASSERT(!layout_ || std::ranges::equal(*layout_, own, [](const auto& a, const auto& b) {
        return std::ranges::equal(a[0], b[0]);
    }));
    if (!layout_ || (layout_ != image.layout && *layout_ == own)) {
        layout_ = image.layout;
        residues_.resize(own.size());
    } else if (layout_ != image.layout) {
        widen_supports(own);
    }
    const std::vector<std::size_t> starts = starts_of(own);
    const std::size_t first = finished_.size();
    parallel_for(
        starts.back() - starts[first] > 50'000 ? threads : 1, own.size() - first,
        [&](std::size_t k) {
            const std::size_t i = first + k;
            const auto values = std::span(image.residues).subspan(starts[i], own[i].size());
            if (own[i].size() == (*layout_)[i].size()) {
                residues_[i].emplace_back(values, image.prime);
            } else {
                residues_[i].emplace_back(spread(values, own[i], (*layout_)[i]), image.prime);
            }
        });
    primes_.push_back(image.prime);
}

const Crt& Accumulator::crt(std::size_t count) {
    const std::lock_guard lock(*trees_mutex_);
    return trees_.try_emplace(count, std::span(primes_).first(count)).first->second;
}

std::vector<std::uint64_t> Accumulator::witness_residues(std::size_t i, std::size_t number,
                                                         std::size_t first) const {
    // A sample is nearly as good as all the coefficients, and complete() mends what it misses.
    constexpr std::size_t sample = 48;
    const std::size_t terms = (*layout_)[i].size();
    Random random(8 * i + number);
    std::vector<std::pair<std::size_t, std::uint64_t>> weights;
    for (std::size_t k = 0; k < std::min(terms, sample); ++k) {
        weights.emplace_back(terms - 1 - k * terms / std::min(terms, sample), 1 + random.below(64));
    }
    std::vector<std::uint64_t> sums;
    for (std::size_t k = first; k < primes_.size(); ++k) {
        __uint128_t sum = 0;
        for (const auto& [term, weight] : weights) {
            sum += static_cast<__uint128_t>(residues_[i][k][term]) * weight;
        }
        sums.push_back(static_cast<std::uint64_t>(sum % primes_[k]));
    }
    return sums;
}

void Accumulator::update_witness(std::size_t polynomial) {
    auto& [value, modulus, count, owner] = witness_;
    count = owner == polynomial ? count : 0;
    const std::vector<std::uint64_t> sums = witness_residues(polynomial, 0, count);
    if (count == 0) {
        const Crt& all = crt(primes_.size());
        witness_ = {Crt::Workspace(all).combine(sums.data()), all.modulus(), primes_.size(),
                    polynomial};
        return;
    }
    // While one polynomial is waited for, adding primes one by one beats a new tree at each
    // attempt.
    for (const std::uint64_t sum : sums) {
        const nmod_t prime = modulus_of(primes_[count++]);
        const std::uint64_t gap = nmod_sub(sum, residue(value, prime.n), prime);
        value += modulus * nmod_mul(gap, inverse_modulo(modulus, prime.n), prime);
        modulus *= prime.n;
        GBMOD_ASSERT(residue(value, prime.n) == sum);
    }
}

std::optional<Ratio> Accumulator::probe_by_lattice(const mpz_class& hint, double allowance) {
    const mpz_class& modulus = witness_.modulus;
    const std::size_t excess = bits(hint) + typical_excess;
    if (bits(modulus) <= excess + margin_) {
        return std::nullopt;
    }
    const std::size_t length = bits(modulus) - excess;
    std::size_t count = std::min<std::size_t>(6, (*layout_)[witness_.polynomial].size() - 1);
    while (count > 1 && lattice_work(count, length) > std::min(allowance, lattice_credit_)) {
        --count;
    }
    if (count < 2) {
        return std::nullopt;
    }
    lattice_credit_ -= lattice_work(count, length);
    Crt::Workspace workspace(crt(primes_.size()));
    std::vector<mpz_class> values;
    while (values.size() < count) {
        const mpz_class value =
            workspace.combine(witness_residues(witness_.polynomial, values.size(), 0).data());
        values.push_back(centred(value * hint, modulus));
    }
    const std::optional<mpz_class> extra = common_denominator(values, modulus, excess, margin_);
    if (!extra) {
        return std::nullopt;
    }
    return Ratio{centred(values[0] * *extra, modulus), hint * *extra};
}

std::vector<mpz_class> Accumulator::numerators(const Probe& probe, const Crt& crt,
                                               const Monitor& monitor, unsigned threads) const {
    const std::vector<Residues>& residues = residues_[probe.polynomial];
    const ScaledCrt scaled(crt, probe.denominator);
    std::vector<mpz_class> values((*layout_)[probe.polynomial].size());
    // A task is at least a cache line of each prime's residues, and some tens of microseconds.
    const std::size_t chunk = std::max<std::size_t>(16, 4096 / crt.primes().size());
    parallel_for(threads, round_up(values.size(), chunk) / chunk, [&](std::size_t task) {
        monitor.poll();
        const std::size_t first = task * chunk;
        scaled.combine(std::span(values).subspan(first, std::min(chunk, values.size() - first)),
                       [&](std::size_t k, std::size_t j) { return residues[k][first + j]; });
    });
    GBMOD_ASSERT(std::ranges::all_of(indices(values.size()), [&](std::uint32_t j) {
        const std::size_t k = j % crt.primes().size();
        return residue(values[j] - probe.denominator * residues[k][j], primes_[k]) == 0;
    }));
    return values;
}

/// Multiplies `values` by whatever their denominator still lacks. False if one stays too long.
bool Accumulator::complete(std::vector<mpz_class>& values, const mpz_class& modulus,
                           std::size_t expected) const {
    mpz_class extra = 1;
    for (std::size_t j = 0; j < values.size(); ++j) {
        if (extra != 1) {
            values[j] = centred(values[j] * extra, modulus);
        }
        if (bits(values[j]) + margin_ < bits(modulus)) {
            continue;
        }
        const auto factor = find_denominator(values[j], modulus, expected + bits(extra), margin_);
        if (!factor) {
            return false;
        }
        values[j] = centred(values[j] * *factor, modulus);
        extra *= *factor;
        for (std::size_t earlier = 0; earlier < j; ++earlier) {
            values[earlier] *= *factor;
        }
    }
    return values[0] != 0;
}

std::optional<Accumulator::Probe> Accumulator::probe(std::size_t polynomial, double allowance) {
    update_witness(polynomial);
    std::optional<Ratio> ratio =
        reconstruct_ratio(witness_.value, witness_.modulus, denominator_, margin_);
    if (!ratio && bits(denominator_) > 64) {
        ratio = probe_by_lattice(denominator_, allowance);
    }
    if (!ratio && !(ratio = probe_by_lattice(1, allowance))) {
        return std::nullopt;
    }
    GBMOD_ASSERT(ratio->denominator > 0 &&
                 (witness_.value * ratio->denominator - ratio->numerator) % witness_.modulus == 0);
    // A short common factor is more likely the witness's luck than a surplus.
    if (const mpz_class common = gcd(ratio->numerator, ratio->denominator); bits(common) > 32) {
        divide_exactly(ratio->numerator, common);
        divide_exactly(ratio->denominator, common);
    }
    const std::size_t expected = std::max(bits(ratio->numerator), bits(ratio->denominator));
    std::size_t enough = 0;
    for (std::size_t length = 0; enough < primes_.size() && length < expected + margin_ + 48;) {
        length += std::bit_width(primes_[enough++]) - 1;
    }
    denominator_ = ratio->denominator;
    // Rounded, so that many polynomials share one product tree.
    return Probe{polynomial, denominator_, expected,
                 std::min(primes_.size(), round_up(enough, 1 + enough / 32))};
}

std::optional<IntegerPolynomial> Accumulator::finish(const Probe& probe, const Monitor& monitor,
                                                     unsigned threads) {
    std::vector<mpz_class> values;
    const auto suffices = [&](const Crt& primes) {
        values = numerators(probe, primes, monitor, threads);
        return complete(values, primes.modulus(), probe.bits);
    };
    if (!suffices(crt(probe.primes)) &&
        (probe.primes == primes_.size() || !suffices(crt(primes_.size())))) {
        return std::nullopt;
    }
    IntegerPolynomial f = nonzero_terms((*layout_)[probe.polynomial], std::move(values));
    make_canonical(f);
    return f;
}

bool Accumulator::finish_some(const Monitor& monitor, double allowance) {
    // In residues. A group is some milliseconds' work, and a failure wastes the rest of it.
    constexpr std::size_t shared_residues = 10'000;
    constexpr std::size_t group_work = 1'000'000;
    // A probe leaves its own denominator, which counts only once its polynomial is finished.
    const Deferred reset([&]() noexcept {
        denominator_ = finished_.empty() ? 1 : finished_.back().coefficients[0];
    });
    std::optional<Probe> first = probe(finished_.size(), allowance);
    if (!first) {
        return false;
    }
    const bool shares =
        (count_terms(*layout_) - finished_terms_) * (first->primes + 4) > shared_residues;
    const unsigned threads = shares ? thread_count(monitor.options().threads) : 1;
    // Each probe starts from the denominator of the one before, so the threads take turns at that.
    std::mutex turn;
    std::deque<std::optional<IntegerPolynomial>> results;
    std::size_t work = 0;
    bool goes_on = true;
    parallel_for(threads, threads, [&](std::size_t /*thread*/) {
        std::unique_lock lock(turn);
        while (goes_on && finished_.size() + results.size() < layout_->size() &&
               work <= (threads == 1 ? 0 : group_work)) {
            const std::optional<Probe> next =
                first ? std::exchange(first, std::nullopt)
                      : probe(finished_.size() + results.size(), allowance);
            if ((goes_on = next.has_value())) {
                work += (*layout_)[next->polynomial].size() * (next->primes + 4);
                std::optional<IntegerPolynomial>& result = results.emplace_back();
                lock.unlock();
                result = finish(*next, monitor, threads);
                lock.lock();
            }
        }
    });
    for (std::optional<IntegerPolynomial>& f : results) {
        if (f) {
            finished_terms_ += (*layout_)[finished_.size()].size();
            residues_[finished_.size()] = std::vector<Residues>();
            finished_.push_back(std::move(*f));
        } else {
            goes_on = false;
            break;
        }
    }
    return goes_on;
}

bool Accumulator::reconstruct(Monitor& monitor, double batch_work) {
    lattice_credit_ += batch_work / 4;
    while (finished_.size() < layout_->size() && finish_some(monitor, batch_work / 6)) {
        monitor.report({.phase = "lifting", .primes = primes(), .lifted = progress()});
    }
    trees_.clear();
    return finished_.size() == layout_->size();
}

double Accumulator::progress() const {
    const auto all = static_cast<double>(count_terms(*layout_));
    return all == 0 ? 1 : static_cast<double>(finished_terms_) / all;
}

bool agrees(const System& system, const Image& image, unsigned threads) {
    if (system.size() != image.layout->size()) {
        return false;
    }
    const std::vector<std::size_t> starts = starts_of(*image.layout);
    std::atomic<bool> all = true;
    parallel_for(image.residues.size() > 50'000 ? threads : 1, system.size(), [&](std::size_t i) {
        if (!has_image(system[i], (*image.layout)[i], &image.residues[starts[i]], image.prime)) {
            all = false;
        }
    });
    return all;
}

}  // namespace gbmod::detail
