// All of gbmod.
#pragma once

#include <gbmod/algebraic.hpp>
#include <gbmod/basis.hpp>
#include <gbmod/engine.hpp>
#include <gbmod/error.hpp>
#include <gbmod/families.hpp>
#include <gbmod/kernels.hpp>
#include <gbmod/long_runs.hpp>
#include <gbmod/modular_engine.hpp>
#include <gbmod/operations.hpp>
#include <gbmod/solve.hpp>
#include <gbmod/text.hpp>
#include <gbmod/verify.hpp>
#include <gbmod/version.hpp>
