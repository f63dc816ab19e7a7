#pragma once

#include <memory>

#include <gbmod/long_runs.hpp>

namespace gbmod::program {

/// The whole program. Returns its exit code.
int run_program(int count, const char* const* words, std::shared_ptr<Workers> workers = nullptr);

}  // namespace gbmod::program
