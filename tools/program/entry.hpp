#pragma once

#include <functional>
#include <memory>

#include <gbmod/basis.hpp>
#include <gbmod/long_runs.hpp>

namespace gbmod::program {

/// The whole program. Returns its exit code.
int run_program(int count, const char* const* words, std::shared_ptr<Workers> workers = nullptr);

/// With the signals handled. An exception becomes a message and an exit code.
int run_guarded(const std::function<int()>& body);

/// Freeing millions of coefficients one by one would only delay the exit.
void keep_until_exit(const Basis& basis);

}  // namespace gbmod::program
