// Images with the same leading monomials, on their way to polynomials over Q.
//
// Polynomials are finished in turn. A random combination of the coefficients, the witness, is
// reconstructed first: it shows whether the primes suffice, and it has the common denominator. With
// that multiplied in, each coefficient is an integer, and one CRT on just enough primes finds it.
#pragma once

#include <map>

#include "lifting/reconstruction/reconstruction.hpp"
#include "modular/image/image.hpp"

namespace gbmod::detail {

class Accumulator {
public:
    /// A number is accepted when it is `margin` bits shorter than chance would make it.
    /// `ordering` is that of the images' terms, and must outlive the object.
    Accumulator(const Ordering& ordering, std::size_t margin)
        : ordering_(ordering), margin_(margin) {}

    /// The supports may differ from the earlier images': a missing term counts as zero.
    void add(const Image& image, unsigned threads = 1);
    [[nodiscard]] std::size_t primes() const { return primes_.size(); }

    /// Finishes as many polynomials as the primes allow, and says whether that is all. Lattice
    /// reduction saves primes, so it may spend a share of what images cost: `batch_work` is that of
    /// the latest ones.
    bool reconstruct(Monitor& monitor, double batch_work = 0);
    /// The share of the coefficients that are finished.
    [[nodiscard]] double progress() const;
    /// Primitive, with positive leading coefficients.
    System& result() { return finished_; }

private:
    /// One polynomial's residues at one prime, in one word each or, for a long prime, two.
    class Residues {
    public:
        Residues(std::span<const std::uint64_t> values, std::uint64_t prime);
        std::uint64_t operator[](std::size_t i) const {
            return wide_ ? words_[2 * i] | std::uint64_t{words_[2 * i + 1]} << 32U : words_[i];
        }

    private:
        bool wide_;
        std::vector<std::uint32_t> words_;
    };

    /// What the witness says of a polynomial.
    struct Probe {
        std::size_t polynomial;
        mpz_class denominator;
        /// The length of its numerators, and the primes that suffice for them.
        std::size_t bits;
        std::size_t primes;
    };

    void widen_supports(const Layout& other);
    /// For the first `count` primes. Thread-safe.
    const Crt& crt(std::size_t count);
    /// The residues of a polynomial's witness of that number, from a prime on.
    [[nodiscard]] std::vector<std::uint64_t> witness_residues(std::size_t polynomial,
                                                              std::size_t number,
                                                              std::size_t first) const;
    void update_witness(std::size_t polynomial);
    std::optional<Ratio> probe_by_lattice(const mpz_class& hint, double allowance);
    std::optional<Probe> probe(std::size_t polynomial, double allowance);
    [[nodiscard]] std::vector<mpz_class> numerators(const Probe& probe, const Crt& crt,
                                                    const Monitor& monitor, unsigned threads) const;
    bool complete(std::vector<mpz_class>& values, const mpz_class& modulus,
                  std::size_t expected) const;
    std::optional<IntegerPolynomial> finish(const Probe& probe, const Monitor& monitor,
                                            unsigned threads);
    /// Finishes some polynomials side by side, and says whether to go on.
    bool finish_some(const Monitor& monitor, double allowance);

    const Ordering& ordering_;
    std::size_t margin_;
    std::shared_ptr<const Layout> layout_;
    std::vector<std::uint64_t> primes_;
    /// By polynomial, then by prime; empty for those that are finished.
    std::vector<std::vector<Residues>> residues_;
    std::map<std::size_t, Crt> trees_;
    std::unique_ptr<std::mutex> trees_mutex_ = std::make_unique<std::mutex>();
    /// That of the latest polynomial probed, modulo the product of the first primes.
    struct Witness {
        mpz_class value;
        mpz_class modulus;
        std::size_t primes = 0;
        std::size_t polynomial = 0;
    } witness_;
    System finished_;
    /// Their terms in the layout.
    std::size_t finished_terms_ = 0;
    mpz_class denominator_ = 1;
    double lattice_credit_ = 0;
};

/// Whether `image` is that of `system` made monic.
bool agrees(const System& system, const Image& image, unsigned threads = 1);

}  // namespace gbmod::detail
