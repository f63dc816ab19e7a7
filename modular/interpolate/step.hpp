#pragma once

#include "modular/interpolate/bundles.hpp"

namespace gbmod::detail {

/// Brings the step's parameter into the columns, whose terms then name its slots. The later
/// parameters stay at `base`. False after bad luck, or if the prime is too small.
bool extend(ColumnTerms& terms, const StepShape& step_shape, const ParameterValues& base,
            Sampler& sampler);

}  // namespace gbmod::detail
