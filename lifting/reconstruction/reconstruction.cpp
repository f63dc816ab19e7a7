#include "lifting/reconstruction/reconstruction.hpp"

#include <algorithm>

#include "lib/support/integers.hpp"

namespace gbmod::detail {

Crt::Crt(std::span<const std::uint64_t> primes) : primes_(primes.begin(), primes.end()) {
    std::vector<mpz_class> level(primes.begin(), primes.end());
    for (std::size_t step = 1; step < level.size(); step *= 2) {
        for (std::size_t i = 0; i + step < level.size(); i += 2 * step) {
            level[i] *= level[i + step];
        }
    }
    modulus_ = std::move(level[0]);
    constexpr std::size_t few = 400;
    if (primes.size() <= few && std::ranges::max(primes) >> 31U == 0) {
        tabulate_cofactors();
    }
    // Last, as no destructor would free it if an allocation failed after it.
    fmpz_comb_init(&comb_, primes_.data(), static_cast<slong>(primes_.size()));
}

void Crt::tabulate_cofactors() {
    const std::size_t limbs = mpz_size(modulus_.get_mpz_t());
    for (std::size_t k = 0; k < primes_.size(); ++k) {
        const mpz_class others = exact_quotient(modulus_, primes_[k]);
        inverses_.push_back(inverse_modulo(others, primes_[k]));
        reciprocals_.push_back(1 / static_cast<double>(primes_[k]));
        if (k % 2 == 0) {
            const mpz_class cofactor =
                k + 1 < primes_.size() ? exact_quotient(others, primes_[k + 1]) : others;
            for (std::size_t i = 0; i < limbs; ++i) {
                cofactors_.push_back(mpz_getlimbn(cofactor.get_mpz_t(), static_cast<mp_size_t>(i)));
            }
        }
    }
}

ScaledCrt::ScaledCrt(const Crt& crt, const mpz_class& factor) : crt_(crt) {
    std::vector<std::uint64_t> values;
    if (crt.cofactors_.empty()) {
        values = Crt::Workspace(crt).split(factor);
    }
    for (const std::uint64_t prime : crt.primes_) {
        const std::size_t k = factors_.size();
        const std::uint64_t value =
            values.empty() ? residue(factor, prime) * crt.inverses_[k] % prime : values[k];
        factors_.push_back({prime, value, n_mulmod_precomp_shoup(value, prime)});
    }
}

void ScaledCrt::sum_cofactors(const std::uint64_t* weights, mpz_class& out) const {
    const mpz_srcptr modulus = crt_.modulus_.get_mpz_t();
    const auto limbs = static_cast<mp_size_t>(mpz_size(modulus));
    mp_limb_t* const sum = mpz_limbs_write(out.get_mpz_t(), limbs);
    std::fill_n(sum, limbs, 0);
    mp_limb_t top = 0;
    double multiples = 0.5;
    for (std::size_t k = 0; k < factors_.size(); ++k) {
        multiples +=
            static_cast<double>(static_cast<std::int64_t>(weights[k])) * crt_.reciprocals_[k];
        if (k % 2 == 0) {
            const std::uint64_t weight =
                k + 1 < factors_.size()
                    ? weights[k] * factors_[k + 1].prime + weights[k + 1] * factors_[k].prime
                    : weights[k];
            top += mpn_addmul_1(sum, &crt_.cofactors_[k / 2 * limbs], limbs, weight);
        }
    }
    top -= mpn_submul_1(sum, modulus->_mp_d, limbs, static_cast<mp_limb_t>(multiples));
    if (top != 0) {
        mpn_neg(sum, sum, limbs);
    }
    mpz_limbs_finish(out.get_mpz_t(), top != 0 ? -limbs : limbs);
}

Crt::Workspace::Workspace(const Crt& crt) : crt_(crt) {
    fmpz_comb_temp_init(&scratch_, &crt.comb_);
}

mpz_class Crt::Workspace::combine(const std::uint64_t* residues) {
    fmpz_multi_CRT_ui(value_.get(), residues, &crt_.comb_, &scratch_, 1);
    return to_mpz(value_.get());
}

std::vector<std::uint64_t> Crt::Workspace::split(const mpz_class& n) {
    std::vector<std::uint64_t> residues(crt_.primes_.size());
    fmpz_multi_mod_ui(residues.data(), FlintInteger(n).get(), &crt_.comb_, &scratch_);
    return residues;
}

mpz_class centred(mpz_class n, const mpz_class& modulus) {
    n %= modulus;
    if (bits(n) + 2 > bits(modulus) && 2 * abs(n) > modulus) {
        n -= sgn(n) * modulus;
    }
    return n;
}

std::optional<mpz_class> find_denominator(const mpz_class& value, const mpz_class& modulus,
                                          std::size_t excess, std::size_t margin) {
    const std::size_t length = bits(modulus);
    if (bits(value) + margin < length) {
        return 1;
    }
    if (excess + margin >= length) {
        return std::nullopt;
    }
    FlintInteger larger(modulus);
    FlintInteger remainder(abs(value));
    FlintInteger previous;
    FlintInteger cofactor;
    const FlintInteger stop(mpz_class(1) << (length + excess) / 2);
    fmpz_xgcd_partial(previous.get(), cofactor.get(), larger.get(), remainder.get(), stop.get());
    if (fmpz_bits(remainder.get()) + fmpz_bits(cofactor.get()) + margin > length) {
        return std::nullopt;
    }
    return abs(to_mpz(cofactor.get()));
}

std::optional<Ratio> reconstruct_ratio(const mpz_class& value, const mpz_class& modulus,
                                       const mpz_class& hint, std::size_t margin) {
    for (const mpz_class& known : {hint, mpz_class(1)}) {
        const mpz_class scaled = centred(value * known, modulus);
        if (const auto extra =
                find_denominator(scaled, modulus, bits(known) + typical_excess, margin)) {
            return Ratio{centred(scaled * *extra, modulus), known * *extra};
        }
        // A short hint changes too little for a second search to differ.
        if (known == 1 || 64 * bits(known) < bits(modulus)) {
            break;
        }
    }
    return std::nullopt;
}

}  // namespace gbmod::detail
