// From residues to integers and fractions.
#pragma once

#include "lib/support/flint.hpp"

#include <optional>
#include <span>
#include <vector>

namespace gbmod::detail {

/// Chinese remaindering by a product tree, for a fixed list of distinct primes.
class Crt {
public:
    explicit Crt(std::span<const std::uint64_t> primes);
    Crt(const Crt&) = delete;
    Crt& operator=(const Crt&) = delete;
    ~Crt() { fmpz_comb_clear(&comb_); }

    [[nodiscard]] const std::vector<std::uint64_t>& primes() const { return primes_; }
    [[nodiscard]] const mpz_class& modulus() const { return modulus_; }

    /// The scratch space of one thread.
    class Workspace {
    public:
        explicit Workspace(const Crt& crt);
        Workspace(const Workspace&) = delete;
        Workspace& operator=(const Workspace&) = delete;
        ~Workspace() { fmpz_comb_temp_clear(&scratch_); }

        /// The integer of least absolute value with these residues.
        mpz_class combine(const std::uint64_t* residues);
        /// The residues of n.
        std::vector<std::uint64_t> split(const mpz_class& n);

    private:
        const Crt& crt_;
        fmpz_comb_temp_struct scratch_{};
        FlintInteger value_;
    };

private:
    void tabulate_cofactors();

    friend class ScaledCrt;

    /// If the primes are few and short: for each two, the modulus over their product, in as many
    /// limbs as the modulus; and for each one, its reciprocal and the inverse of its cofactor.
    std::vector<mp_limb_t> cofactors_;
    std::vector<double> reciprocals_;
    std::vector<std::uint64_t> inverses_;
    std::vector<std::uint64_t> primes_;
    mpz_class modulus_;
    fmpz_comb_struct comb_{};
};

/// Chinese remaindering of many numbers, each times one factor. With few short primes it sums the
/// multiples of the cofactors, which is quadratic but several times faster than the tree.
class ScaledCrt {
public:
    ScaledCrt(const Crt& crt, const mpz_class& factor);

    /// Sets `out` to the integers near 0 whose residues at the k-th prime are `residue(k, j)` times
    /// the factor, for j from 0 on.
    template <class Residue>
    void combine(std::span<mpz_class> out, Residue residue) const {
        std::optional<Crt::Workspace> tree;
        if (crt_.cofactors_.empty()) {
            tree.emplace(crt_);
        }
        std::vector<std::uint64_t> scaled(factors_.size() + 1);
        for (std::size_t j = 0; j < out.size(); ++j) {
            for (std::size_t k = 0; k < factors_.size(); ++k) {
                const auto& [prime, value, quotient] = factors_[k];
                scaled[k] = prime >> 63U == 0
                                ? n_mulmod_shoup(value, residue(k, j), quotient, prime)
                                : n_mulmod2(value, residue(k, j), prime);
            }
            if (tree) {
                out[j] = tree->combine(scaled.data());
            } else {
                sum_cofactors(scaled.data(), out[j]);
            }
        }
    }

private:
    struct Factor {
        std::uint64_t prime;
        std::uint64_t value;
        /// Shoup's.
        std::uint64_t quotient;
    };

    void sum_cofactors(const std::uint64_t* weights, mpz_class& out) const;

    const Crt& crt_;
    std::vector<Factor> factors_;
};

/// n modulo `modulus`, of least absolute value.
mpz_class centred(mpz_class n, const mpz_class& modulus);

/// A positive d such that d and d * value modulo `modulus` are together `margin` bits shorter than
/// the modulus. It looks for a product about `excess` bits longer than d.
///
/// The two need not be coprime. So a few wrong residues only put their primes into d (Böhm, Decker,
/// Fieker and Pfister, "The use of bad primes in rational reconstruction").
std::optional<mpz_class> find_denominator(const mpz_class& value, const mpz_class& modulus,
                                          std::size_t excess, std::size_t margin);

/// A witness is a sum of many numbers of moderate size, so its numerator is this much longer than
/// its denominator.
constexpr std::size_t typical_excess = 16;

struct Ratio {
    mpz_class numerator;
    mpz_class denominator;
};

/// `value` as a fraction, not always in lowest terms. If its denominator has much in common with
/// `hint`, the modulus need be little longer than the numerator.
std::optional<Ratio> reconstruct_ratio(const mpz_class& value, const mpz_class& modulus,
                                       const mpz_class& hint, std::size_t margin);

}  // namespace gbmod::detail
