// FLINT's integers, and the includes that must precede any FLINT header in versions 2.9 to 3.x.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <cstdio>

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/nmod.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

namespace gbmod::detail {

static_assert(std::is_same_v<mp_limb_t, std::uint64_t>, "gbmod needs 64-bit limbs");

/// FLINT keeps caches for each thread, which only that thread can release. This has it do so as it
/// ends.
inline void release_flint_at_thread_exit() {
    struct Caches {
        ~Caches() { flint_cleanup(); }
    };
    thread_local const Caches caches;
}

/// An fmpz, for passing numbers to and from FLINT.
class FlintInteger {
public:
    FlintInteger() { release_flint_at_thread_exit(); }
    explicit FlintInteger(const mpz_class& value) : FlintInteger() {
        fmpz_set_mpz(&value_, value.get_mpz_t());
    }
    FlintInteger(const FlintInteger&) = delete;
    FlintInteger& operator=(const FlintInteger&) = delete;
    ~FlintInteger() { fmpz_clear(&value_); }

    fmpz* get() { return &value_; }
    [[nodiscard]] const fmpz* get() const { return &value_; }

private:
    fmpz value_ = 0;
};

inline mpz_class to_mpz(const fmpz* value) {
    mpz_class result;
    fmpz_get_mpz(result.get_mpz_t(), value);
    return result;
}

inline nmod_t modulus_of(std::uint64_t prime) {
    nmod_t modulus;
    nmod_init(&modulus, prime);
    return modulus;
}

}  // namespace gbmod::detail
