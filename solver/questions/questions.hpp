// Every question, as a step of a computation. The answer's status is the computation's.
#pragma once

#include "solver/ideals/ideals.hpp"
#include "solver/points/solve.hpp"
