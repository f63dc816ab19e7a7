#include "lifting/loop/reconstruction.hpp"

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
    fmpz_comb_init(&comb_, primes_.data(), static_cast<slong>(primes_.size()));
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
