#pragma once

#include <string>

#include <gbmod/engine.hpp>
#include <gbmod/text.hpp>

namespace gbmod {

/// Either answer is proved.
struct Verdict {
    bool accepted = false;
    /// Why not. It counts polynomials from 1, as they were given.
    std::string reason{};
    /// Of the engine's own proved basis.
    Statistics statistics{};
};

/// Whether the generators of `candidate` are a Gröbner basis of exactly `ideal`, in the order of
/// the candidate's ring. They need not be reduced. The two rings must have the same variables, in
/// any sequence, and the same coefficients.
Verdict verify(const Engine& engine, const Ideal& ideal, const Ideal& candidate);

/// As text or JSON.
void write(std::ostream& out, const Verdict& verdict, const WriteOptions& options = {});

}  // namespace gbmod
